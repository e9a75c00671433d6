// Sets apart what only the site or only the man page shows, in units that Markdown can mark: whole
// blocks, and words of a paragraph that the man page lacks. Any other difference, such as a row of
// a table, makes two versions of the block around it.

import { words } from '../../../base/common/collections.js'
import { ADMONITIONS, REFERENCE_SECTIONS, VERBATIM } from '../../../base/docbook/elements.js'
import type { Ledger } from '../../../base/model/ledger.js'
import {
  children,
  closest,
  copyOfTag,
  descendants,
  type Element,
  FRAGMENT,
  isBlank,
  isElement,
  type Node,
} from '../../../base/model/tree.js'
import { ONLY, type Output } from '../../layout/outputs.js'
import { adopt, holding } from './reshape.js'

/** These can be cut in two between their entries, and look the same. */
const UNNUMBERED_LISTS = words('variablelist itemizedlist glosslist')
const ENTRIES = words('varlistentry listitem glossentry')
const BLOCKS = new Set([
  ...REFERENCE_SECTIONS,
  ...ADMONITIONS,
  ...VERBATIM,
  ...UNNUMBERED_LISTS,
  ...words(`para simpara formalpara orderedlist procedure example informalexample table
  informaltable figure informalfigure mediaobject blockquote cmdsynopsis funcsynopsis`),
])
const BLOCK_HOLDERS = new Set([
  ...REFERENCE_SECTIONS,
  ...ADMONITIONS,
  ...words('refentry para listitem step glossdef example informalexample blockquote'),
])

/** Whether an element stands in the sections of a reference page. Its names and header are the site's. */
export function isInManText(element: Element, parent: Element): boolean {
  if (parent.name === 'refentry' && element.name === 'xi:include') return true
  const isSection = ({ name }: Element): boolean => REFERENCE_SECTIONS.has(name)
  const isInSection = isSection(element) || closest(parent, isSection)
  return Boolean(isInSection && closest(parent, ({ name }) => name === 'refentry'))
}

/** An element around another, which says that it is for one output. */
export function onlyFor(output: Output, element: Element, name = FRAGMENT): Element {
  const wrapper = holding(name, element, [element])
  wrapper.attributes[ONLY] = output
  return wrapper
}

export class OutputSplitter {
  /** The elements that only one of the two profiles keeps. */
  private readonly marks = new Map<Element, Output>()

  /** `onCopy` hears of each element that is copied for the man page. */
  constructor(
    private readonly ledger: Ledger,
    private readonly onCopy: (copy: Element) => void,
  ) {}

  /** Notes that an element's children, from `start` on, are for one output. */
  mark(output: Output, parent: Element, start: number): void {
    for (const node of parent.children.splice(start)) {
      // An include may bring bare text.
      const element = isElement(node) || isBlank(node) ? node : holding('phrase', parent, [node])
      if (isElement(element)) this.marks.set(element, output)
      parent.children.push(element)
    }
  }

  split(roots: Element[]): void {
    if (!this.marks.size) return
    for (const refentry of roots.flatMap((root) => descendants(root, 'refentry')))
      this.settle(refentry)
    this.marks.clear()
  }

  /** Wraps what can be marked in an element. Returns whether a difference is left that cannot. */
  private settle(parent: Element): boolean {
    let differs = false
    const nodes = parent.children.flatMap((node): Node[] => {
      if (!isElement(node)) return [node]
      const output = this.marks.get(node)
      const isBlock =
        parent.name === 'refentry' || (BLOCK_HOLDERS.has(parent.name) && BLOCKS.has(node.name))
      if (output && isBlock) return [this.wrapped(output, node)]
      const isPhrase = /^(sim)?para$/.test(parent.name) && !descendants(node, ...BLOCKS).length
      if (output === 'site' && isPhrase) return [this.wrapped(output, node, 'phrase')]
      if (!output && isBlock && UNNUMBERED_LISTS.has(node.name))
        return this.runsOf(node).flatMap((run) => this.settledBlock(run))
      if (!output && isBlock) return this.settledBlock(node)
      if (output || this.settle(node)) differs = true
      return [node]
    })
    adopt(parent, nodes)
    return differs
  }

  private settledBlock(block: Element): Element[] {
    const output = this.marks.get(block)
    if (output) return [this.wrapped(output, block)]
    if (!this.settle(block)) return [block]
    const forMan = this.copyForMan(block)
    return [this.wrapped('site', block), this.wrapped('man', forMan)]
  }

  /** A list for each run of entries that are for the same outputs. */
  private runsOf(list: Element): Element[] {
    const entries = children(list, ...ENTRIES)
    if (!entries.some((entry) => this.marks.has(entry))) return [list]
    const nodes = list.children
    const runs = [list]
    let [run, last] = [list, undefined as Output | undefined]
    list.children = []
    for (const node of nodes.filter((each) => !isBlank(each))) {
      if (isElement(node) && ENTRIES.has(node.name)) {
        const output = this.marks.get(node)
        if (output !== last && (run.children.length || run.attributes.id)) {
          run = this.copyOf(list)
          delete run.attributes.id
          runs.push(run)
        }
        if (output) this.marks.set(run, output)
        last = output
      }
      run.children.push(node)
      if (isElement(node)) node.parent = run
    }
    return runs
  }

  private wrapped(output: Output, element: Element, name?: string): Element {
    this.prune(element, output)
    return onlyFor(output, element, name)
  }

  private outputOf(element: Element): string | undefined {
    return element.attributes[ONLY] ?? this.marks.get(element)
  }

  /** Takes out what is for the other output, and the wrappers that are then needless. */
  private prune(parent: Element, output: Output): void {
    const kept = parent.children.flatMap((node): Node[] => {
      if (!isElement(node)) return [node]
      if ((this.outputOf(node) ?? output) !== output) return []
      this.prune(node, output)
      return node.attributes[ONLY] ? node.children : [node]
    })
    adopt(parent, kept)
  }

  private copyForMan(element: Element): Element {
    const copy = this.copyOf(element)
    const nodes = element.children.flatMap((node): Node[] => {
      if (!isElement(node) || this.outputOf(node) === 'man') return [node]
      return this.outputOf(node) ? [] : [this.copyForMan(node)]
    })
    adopt(copy, nodes)
    this.onCopy(copy)
    return copy
  }

  private copyOf(element: Element): Element {
    const copy = Object.assign(copyOfTag(element), { parent: element.parent, found: element.found })
    this.ledger.copy(element, copy)
    return copy
  }
}
