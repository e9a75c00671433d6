import { type Budget, NODE_COST } from '../../model/budget.js'
import { lookUp } from '../../model/collections.js'
import {
  append,
  COMMENT,
  createElement,
  type Element,
  isElement,
  type Node,
} from '../../model/tree.js'
import type { Settings } from '../../settings/declaration.js'
import { checkDepth, ReferenceStack } from '../files/limits.js'
import { type Includer, requestOf } from '../include/xinclude.js'
import { INSTRUCTION } from '../syntax/parse.js'
import type { MediaLoader } from './media.js'
import { hoistTitles, upgradeTag } from './upgrade.js'

/** Copies parsed documents into final trees: included, profiled, and spelled as DocBook 5. */
export class Assembler {
  /** How much it has copied, in the units of a budget. */
  size = 0
  private readonly profile: [attribute: string, wanted: string[]][]
  private readonly stack = new ReferenceStack()

  constructor(
    private readonly settings: Settings,
    private readonly includer: Includer,
    private readonly media: MediaLoader,
    private readonly budget: Budget,
  ) {
    this.profile = Object.entries(settings.profile ?? {}).map(([attribute, values]) => [
      attribute,
      splitValues(values),
    ])
  }

  /** The final tree of a root; none, if the profile leaves it out. */
  assemble(root: Element): Element[] {
    const holder = createElement('', root)
    this.copy(root, holder, 1)
    const roots = holder.children.filter(isElement)
    for (const each of roots) each.parent = undefined
    return roots
  }

  private copy(node: Node, parent: Element, depth: number): void {
    if (!isElement(node)) {
      this.spend(node.length, parent)
      append(parent.children, node)
    } else if (node.name === INSTRUCTION) applyInstruction(node, parent)
    else if (node.name === COMMENT && !this.keeps(node)) this.budget.spend(1, node)
    else {
      this.spend(NODE_COST, node)
      if (!this.matchesProfile(node)) return
      if (node.name === 'xi:include') this.include(node, parent, depth)
      else this.copyElement(node, parent, depth)
    }
  }

  private spend(amount: number, place: Element): void {
    this.size += amount
    this.budget.spend(amount, place)
  }

  private include(include: Element, parent: Element, depth: number): void {
    const { href, pointer } = requestOf(include)
    this.stack.within(include, href || `#${pointer}`, include, () => {
      for (const node of this.includer.resolve(include)) this.copy(node, parent, depth)
    })
  }

  private copyElement(source: Element, parent: Element, depth: number): void {
    checkDepth(depth, source)
    const name = lookUp(this.settings.elements, source.name) ?? source.name
    const element = createElement(name, source)
    for (const key in source.attributes) {
      element.attributes[key] = source.attributes[key]
      this.spend(source.attributes[key]?.length ?? 0, source)
    }
    element.namespace = source.namespace
    element.opensFile = source.opensFile
    element.parent = parent
    upgradeTag(element)
    source.children.forEach((node) => {
      this.copy(node, element, depth + 1)
    })
    element.children = element.children.slice()
    hoistTitles(element)
    this.media.load(element)
    parent.children.push(element)
  }

  /** A licence header is kept in any case, at the top of the page. */
  private keeps({ attributes, file }: Element): boolean {
    return this.settings.keepComments === true && !file.licences.includes(attributes.text ?? '')
  }

  private matchesProfile({ attributes }: Element): boolean {
    return this.profile.every(([attribute, wanted]) => {
      const value = attributes[`xml:${attribute}`] ?? attributes[attribute]
      if (typeof value !== 'string' || value === '') return true
      return splitValues(value).some((each) => wanted.includes(each))
    })
  }
}

function splitValues(list: string): string[] {
  return list.split(';').map((value) => value.trim())
}

/** Of the instructions to stylesheets, only file names and line breaks bear on the book. */
function applyInstruction(instruction: Element, parent: Element): void {
  const text = instruction.attributes.text ?? ''
  if (/^(linebreak|lb|asciidoc-br)\s*$/.test(text)) {
    parent.children.push({ ...createElement('sbr', instruction), parent })
  } else if (/^dbhtml\s/.test(text)) {
    for (const [, key, , value] of text.matchAll(/\b(filename|dir)\s*=\s*(["'])(.*?)\2/g)) {
      parent.attributes[`dbhtml:${key}`] = value
    }
  }
}
