// Makes final trees of parsed documents: included, profiled, and spelled as DocBook 5.

import { words } from '../../../base/common/collections.js'
import { LISTINGS } from '../../../base/docbook/elements.js'
import { type Budget, NODE_COST } from '../../../base/messages/budget.js'
import type { Ledger } from '../../../base/model/ledger.js'
import {
  append,
  COMMENT,
  copyOfTag,
  createElement,
  detached,
  type Element,
  isElement,
  type Node,
  noteFound,
} from '../../../base/model/tree.js'
import type { Settings } from '../../../base/settings/declaration.js'
import type { Output } from '../../layout/outputs.js'
import { checkDepth, ReferenceStack } from '../files/limits.js'
import { requestOf } from '../include/request.js'
import type { Includer } from '../include/xinclude.js'
import { INSTRUCTION } from '../syntax/parse.js'
import type { Filter } from './filter.js'
import type { Instructions } from './instructions.js'
import { Ids } from './loose-links.js'
import type { MediaLoader } from './media.js'
import { isInManText, OutputSplitter } from './outputs.js'
import { applyMeaning } from './own-elements.js'
import { Profile } from './profile.js'
import { repairAttributes, repairContent, repairListing } from './repair.js'
import { copyAttributes, fixUpIds } from './transclusion.js'
import {
  hoistTitles,
  nameCitedEntries,
  upgradeAttributes,
  upgradeContent,
  upgradeName,
} from './upgrade.js'

const CITING = words('citation citebiblioid biblioentry bibliomixed')

/** Gives the manual in another language. */
export interface Translation {
  language: string
  /** The translated children for `element`, which is the copy of `source`. */
  contentOf(source: Element, element: Element): Node[]
}

export class Assembler {
  translation: Translation | undefined
  /** The characters copied so far, plus `NODE_COST` for each element. */
  size = 0
  readonly profile: Profile
  /** The elements that link to an address. */
  readonly links: Element[] = []
  /** The elements that have a `linkend`, and the ids that they may name. */
  readonly crossReferences: Element[] = []
  readonly ids = new Ids()
  readonly includes: Element[] = []
  /** The elements that an include has picked by their ids. */
  readonly handles: Element[] = []
  /** Each `info` and `refmeta`. */
  readonly metadata: Element[] = []
  private readonly outputs: OutputSplitter
  private readonly citing: Element[] = []
  private readonly stack = new ReferenceStack()
  private fixesIds = false
  /** Whether the elements at hand are needed nowhere else, so that they can be changed in place. */
  private isOwn = false
  private usedOnce: ReadonlySet<Node> = new Set()
  /** For an assembly: the filters that start at some elements, and the one in force. */
  private filters: ReadonlyMap<Node, Filter> | undefined
  private filter: Filter | undefined

  constructor(
    private readonly settings: Settings,
    private readonly includer: Includer,
    private readonly media: MediaLoader,
    private readonly instructions: Instructions,
    private readonly budget: Budget,
    private readonly ledger: Ledger,
  ) {
    this.profile = new Profile(
      settings.profile,
      settings.conditions === 'label',
      settings.manProfile,
    )
    this.outputs = new OutputSplitter(ledger, (copy) => this.noteLinks(copy))
  }

  /** The final tree of a root; none, if the profile leaves it out. */
  assemble(
    root: Element,
    usedOnce: ReadonlySet<Node>,
    filters?: ReadonlyMap<Node, Filter>,
  ): Element[] {
    this.filters = filters
    this.usedOnce = usedOnce
    this.isOwn = usedOnce.has(root)
    const holder = createElement('', root)
    this.includer.outermost = root
    this.fixesIds = false
    this.copy(root, holder, 1)
    const roots = holder.children.filter(isElement)
    for (const each of roots) each.parent = undefined
    if (this.fixesIds) roots.forEach(fixUpIds)
    this.outputs.split(roots)
    nameCitedEntries(this.citing.splice(0))
    return roots
  }

  /** Who is to see an element: both the site and the man page, one of them, or nobody. */
  private outputOf(element: Element, parent: Element): Output | 'both' | undefined {
    if (this.filter?.admits(element) === false) return undefined
    const isOnSite = this.profile.matches(element)
    const isInMan = this.profile.ofMan?.matches(element) ?? isOnSite
    if (isOnSite === isInMan || !isInManText(element, parent)) return isOnSite ? 'both' : undefined
    return isOnSite ? 'site' : 'man'
  }

  private copy(node: Node, parent: Element, depth: number): void {
    const { filter } = this
    this.filter = this.filters?.get(node) ?? filter
    if (!isElement(node)) {
      this.spend(node.length, parent)
      append(parent.children, node)
    } else if (node.name === INSTRUCTION) this.instructions.apply(node, parent)
    else if (node.name === COMMENT && !this.keeps(node)) this.budget.spend(1, node)
    else this.copyElement(node, parent, depth)
    this.filter = filter
  }

  private copyElement(element: Element, parent: Element, depth: number): void {
    const output = this.outputOf(element, parent)
    const start = parent.children.length
    if (!output) this.leaveOut(element)
    else if (element.name === 'xi:include') this.include(element, parent, depth)
    else parent.children.push(this.finish(element, parent, depth))
    if (output === 'site' || output === 'man') this.outputs.mark(output, parent, start)
  }

  private leaveOut(element: Element): void {
    this.spend(NODE_COST + this.profile.countLeftOut(element), element)
  }

  private spend(amount: number, place: Element): void {
    this.size += amount
    this.budget.spend(amount, place)
  }

  private include(include: Element, parent: Element, depth: number): void {
    this.spend(NODE_COST, include)
    if (include.attributes['trans:idfixup']) this.fixesIds = true
    const { href, pointer, isText } = requestOf(include)
    const start = parent.children.length
    this.ledger.take(
      include,
      'href',
      'xpointer',
      'fragid',
      'parse',
      'encoding',
      'accept',
      'accept-language',
    )
    this.profile.take(include, this.ledger)
    this.includes.push(detached(include))
    const { isOwn } = this
    this.stack.within(include, href || `#${pointer}`, include, () => {
      for (const node of this.includer.resolve(include)) {
        this.isOwn = isOwn && pointer === undefined && this.usedOnce.has(node)
        this.copy(node, parent, depth)
      }
    })
    this.isOwn = isOwn
    if (isText) noteFound(parent, { includedFile: href })
    for (const node of parent.children.splice(start)) {
      if (isElement(node) && pointer && pointer === node.attributes.id) this.handles.push(node)
      if (isElement(node)) copyAttributes(this.ledger, include, node)
      if (!isElement(node) || this.outputOf(node, parent)) parent.children.push(node)
      else this.leaveOut(node)
    }
  }

  /** The final form of an element that is kept. */
  private finish(source: Element, parent: Element, depth: number): Element {
    this.spend(NODE_COST, source)
    checkDepth(depth, source)
    const element = this.isOwn ? source : copyOfTag(source)
    element.children = this.translation?.contentOf(source, element) ?? source.children
    const name = this.settings.elements
      ? applyMeaning(this.ledger, element, this.settings)
      : source.name
    const nodes = element.children
    element.name = name
    element.parent = parent
    const { attributes } = element
    let hasAttributes = false
    for (const key in attributes) {
      hasAttributes = true
      this.spend(attributes[key]?.length ?? 0, source)
      this.profile.record(element, key)
    }
    if (hasAttributes) {
      upgradeAttributes(this.ledger, element)
      repairAttributes(this.ledger, element)
      this.profile.take(element, this.ledger)
      if (attributes['trans:idfixup']) this.fixesIds = true
      this.noteLinks(element)
      if (attributes.id) this.ids.all.add(attributes.id)
    }
    upgradeName(element)
    if (CITING.has(element.name)) this.citing.push(element)
    else if (element.name === 'info' || element.name === 'refmeta') this.metadata.push(element)
    this.fill(element, nodes, depth + 1)
    upgradeContent(this.ledger, element, name)
    hoistTitles(element)
    for (const object of repairContent(this.ledger, element)) this.media.load(object)
    this.media.load(
      hasAttributes && LISTINGS.has(name) ? (repairListing(element) ?? element) : element,
    )
    return element
  }

  private noteLinks(element: Element): void {
    if (element.attributes['xlink:href']) this.links.push(element)
    if (element.attributes.linkend) this.crossReferences.push(element)
  }

  private fill(element: Element, nodes: Node[], depth: number): void {
    if (this.filters || this.profile.ofMan || !nodes.every(this.staysOne)) {
      element.children = []
      for (const node of nodes) this.copy(node, element, depth)
      // An array that grew has room to spare.
      element.children = element.children.slice()
      return
    }
    const children = this.isOwn ? nodes : nodes.slice()
    element.children = children
    let length = 0
    for (const [index, node] of nodes.entries()) {
      if (typeof node === 'string') length += node.length
      else children[index] = this.finish(node, element, depth)
    }
    this.spend(length, element)
  }

  /** Whether a node yields exactly one node, as nearly all do. An include or a comment may not. */
  private readonly staysOne = (node: Node, index: number, nodes: Node[]): boolean =>
    typeof node === 'string'
      ? node !== '' && (index === 0 || typeof nodes[index - 1] !== 'string')
      : node.name[0] !== '#' && node.name !== 'xi:include' && this.profile.matches(node)

  /** Whether to keep a comment in place. A licence header goes to the top of the page instead. */
  private keeps({ attributes, file }: Element): boolean {
    return (
      this.settings.keepComments === true && !file.licences.flat().includes(attributes.text ?? '')
    )
  }
}
