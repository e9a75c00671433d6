// Puts translations in place of the DocBook's text, while the manual is assembled once more.
import { words } from '../../base/common/collections.js'
import { isDivision } from '../../base/docbook/vocabulary.js'
import {
  append,
  type Element,
  hasText,
  isBlank,
  isElement,
  isNamed,
  type Node,
} from '../../base/model/tree.js'
import { cutAt, hasOwnMessages, isBlock, joined } from './blocks.js'
import type { PoEntry } from './catalog.js'
import { keepSortKey } from './fit.js'
import { isOfMessage } from './markup.js'
import { elementsOf, type Match } from './patterns.js'
import type { Phrasebook } from './phrasebook.js'

/** One place where a message's original stands. */
export interface Use {
  entry: PoEntry
  /** In the translated manual. */
  element: Element
  original: Node[]
  /** Absent if the original stays. */
  translation: Node[] | undefined
}

/** The elements whose content is one message. Inline elements inside them are not looked up by themselves. */
const PROSE = words(`para simpara title subtitle entry td th member refpurpose bridgehead
  programlisting screen literallayout synopsis`)

/** A block that an entity brings into a message has messages of its own. */
function isFromEntity(element: Element): boolean {
  return !isOfMessage(element.file) && (hasOwnMessages(element) || isDivision(element))
}

export class Translator {
  readonly uses: Use[] = []
  /** The elements that a message has covered, or that belong to a sentence which has none. */
  private readonly closed = new WeakSet<Element>()

  constructor(
    private readonly phrasebook: Phrasebook,
    private readonly takesFuzzy: boolean,
  ) {}

  /** The content of `element`, which is the copy of `source` that the manual gets. */
  readonly contentOf = (source: Element, element: Element): Node[] => {
    const nodes = source.children
    if (!nodes.length || this.closed.has(source)) return nodes
    const content =
      this.replace(nodes, source, element) ??
      this.replaceBetweenIncludes(nodes, source, element) ??
      this.replaceRuns(nodes, source, element, [isBlock, hasOwnMessages])
    if (content !== nodes) keepSortKey(element, source)
    return content
  }

  /** Tools cut a paragraph at its blocks, and some at its footnotes and index terms too. */
  private replaceRuns(
    nodes: Node[],
    source: Element,
    element: Element,
    [test, ...finer]: ((node: Node) => boolean)[],
  ): Node[] {
    if (!test) {
      const trimmed = this.replaceInner(nodes, source, element)
      if (trimmed) return trimmed
      if (!hasText(nodes)) return nodes
      if (!PROSE.has(source.name)) return this.replaceAround(nodes, source, element)
      this.close(nodes, ({ name }) => this.phrasebook.patterns.separateNames.has(name))
      return nodes
    }
    if (!nodes.some(test)) return this.replaceRuns(nodes, source, element, finer)
    const { runs, cuts } = cutAt(nodes, test)
    const replaced = (run: Node[]): Node[] =>
      this.replace(run, source, element) ?? this.replaceRuns(run, source, element, finer)
    return joined(runs.map(replaced), cuts)
  }

  /** po4a ends a message at an include, although it keeps the blocks before it as placeholders. */
  private replaceBetweenIncludes(
    nodes: Node[],
    source: Element,
    element: Element,
  ): Node[] | undefined {
    const { runs, cuts } = cutAt(nodes, (node) => isNamed(node, 'xi:include'))
    const isMessage = (run: Node[]): boolean =>
      run.some(isBlock) && hasText(run) && this.phrasebook.patterns.find(run, source).length > 0
    if (!cuts.length || !runs.some(isMessage)) return undefined
    const replaced = (run: Node[]): Node[] =>
      this.replace(run, source, element) ??
      this.replaceRuns(run, source, element, [isBlock, hasOwnMessages])
    return joined(runs.map(replaced), cuts)
  }

  /** po4a can be told to cut at any element, such as the options in a term. */
  private replaceAround(nodes: Node[], source: Element, element: Element): Node[] {
    for (const name of new Set(elementsOf(nodes).map((each) => each.name))) {
      const { runs, cuts } = cutAt(nodes, (node) => isNamed(node, name))
      const own = runs.map((run) => hasText(run) && this.replace(run, source, element))
      if (own.some(Boolean))
        return joined(
          runs.map((run, index) => own[index] || run),
          cuts,
        )
    }
    return nodes
  }

  /** poxml leaves the empty elements at the edges of a paragraph, such as an `xref`, out of its message. */
  private replaceInner(nodes: Node[], source: Element, element: Element): Node[] | undefined {
    const hasContent = (node: Node): boolean =>
      isElement(node) ? node.children.length > 0 : !isBlank(node)
    const start = nodes.findIndex(hasContent)
    const ends = new Set([nodes.length, nodes.findLastIndex(hasContent) + 1])
    for (const end of start < 0 ? [] : ends) {
      const [before, after] = [nodes.slice(0, start), nodes.slice(end)]
      if (!before.some(isElement) && !after.some(isElement)) continue
      const inner = this.replace(nodes.slice(start, end), source, element)
      if (inner) return [...before, ...inner, ...after]
    }
    return undefined
  }

  /** Undefined if the nodes are no message. */
  private replace(nodes: Node[], source: Element, element: Element): Node[] | undefined {
    const matches = this.phrasebook.patterns.find(nodes, source)
    const [best] = matches
    if (!best) return undefined
    for (const match of matches) {
      const { entry } = match.pattern
      const isUsable = entry.translation && (this.takesFuzzy || !entry.isFuzzy)
      const translation = isUsable && this.phrasebook.translationOf(match, nodes, source)
      if (!translation) continue
      this.record(match, matches, { element, original: nodes, translation })
      const captured = new Set(match.captures.values())
      this.close(translation, (each) => captured.has(each) || isFromEntity(each), true)
      return withSpaceOf(nodes, translation, source)
    }
    this.record(best, matches, { element, original: nodes, translation: undefined })
    const captured = new Set(best.captures.values())
    if (hasText(nodes)) this.close(nodes, (each) => captured.has(each))
    return nodes
  }

  /** Several files may hold the same message with the same translation. */
  private record(
    { pattern }: Match,
    matches: Match[],
    { element, original, translation }: Omit<Use, 'entry'>,
  ): void {
    for (const { entry } of matches.map((each) => each.pattern)) {
      const isSame = entry.translation === pattern.entry.translation
      this.uses.push({ entry, element, original, translation: isSame ? translation : undefined })
    }
  }

  private close(nodes: Node[], isOpen: (element: Element) => boolean, isWhole = false): void {
    for (const element of elementsOf(nodes)) {
      if (isOpen(element) || (!isWhole && hasOwnMessages(element))) continue
      this.closed.add(element)
      this.close(element.children, isOpen, isWhole)
    }
  }
}

/** A message lacks the white space at its edges, which may part it from the words beside it. */
function withSpaceOf(original: Node[], translation: Node[], holder: Element): Node[] {
  const [first, last] = [original[0], original.at(-1)]
  const isSpace = (node: Node | undefined, edge: RegExp): boolean =>
    !isElement(node) && edge.test(node ?? '') && !/listing|screen|layout/.test(holder.name)
  const nodes: Node[] = isSpace(first, /^\s/) ? [' '] : []
  for (const node of translation) append(nodes, node)
  if (isSpace(last, /\s$/)) append(nodes, ' ')
  return nodes
}
