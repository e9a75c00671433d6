// Makes a translation fit the place of its original. The page must keep its blocks, footnotes,
// anchors and files, since the new toolchain translates it one block at a time.
import {
  copyOfTag,
  createElement,
  type Element,
  isBlank,
  isElement,
  type Node,
  parsedId,
  textOf,
  walk,
} from '../../base/model/tree.js'
import { malformed } from '../../stages/read/files/problem.js'
import { cutAt, isBlock, joined } from './blocks.js'
import type { PoEntry } from './catalog.js'
import { PLACEHOLDER } from './markup.js'
import type { Captures } from './patterns.js'

function allElements(nodes: Node[], skipped: ReadonlySet<Element>): Element[] {
  const found: Element[] = []
  for (const node of nodes)
    if (isElement(node)) walk(node, (each) => found.push(each) && !skipped.has(each))
  return found
}

const addressOf = ({ attributes }: Element): string | undefined =>
  attributes.url ?? attributes['xlink:href']

function fileNamedBy({ name, attributes }: Element): string | undefined {
  const { fileref, src, href = '', xpointer = '' } = attributes
  return name === 'xi:include' ? `${href}#${xpointer}` : (fileref ?? src)
}

/** If a translator moved text past a block, such as a list, to where the original has no paragraph, moves it back. */
function withSameBlocks(nodes: Node[], original: Node[], entry: PoEntry): Node[] {
  const [own, other] = [cutAt(nodes, isBlock), cutAt(original, isBlock)]
  const namesOf = (cuts: Node[]): string => cuts.map((each) => (each as Element).name).join()
  if (namesOf(own.cuts) !== namesOf(other.cuts))
    throw malformed('it must have the lists, listings and other blocks of its original', entry)
  const hasContent = other.runs.map((run) => !run.every(isBlank))
  const runs = other.runs.map((): Node[] => [])
  own.runs.forEach((run, index) => {
    const above = hasContent.lastIndexOf(true, index)
    runs[above < 0 ? Math.max(hasContent.indexOf(true), 0) : above]?.push(...run)
  })
  // An empty translation would remove the paragraph, and the pages would no longer pair.
  const filled = runs.map((run, index) =>
    hasContent[index] && run.every(isBlank) ? ['\u00A0'] : run,
  )
  return joined(filled, own.cuts)
}

const INDEX_LEVEL = /^(primary|secondary|tertiary)$/

/** Sorts a translated index term by its original, so that both indexes have the same order and can be paired. */
export function keepSortKey(element: Element, original: Element | undefined): void {
  if (INDEX_LEVEL.test(element.name)) element.attributes.sortas ??= textOf(original)
}

/** The nodes to put in place of `original`. Throws an `Unreadable` if the translation cannot stand there. */
export function fitted(
  translation: Node[],
  original: Node[],
  captures: Captures,
  entry: PoEntry,
): Node[] {
  if (!translation.some(isElement) && !original.some(isElement)) return translation
  const captured = new Set(captures.values())
  const originals = allElements(original, captured)
  const fill = (node: Node): Node => {
    if (!isElement(node)) return node
    if (node.name === PLACEHOLDER) {
      const element = captures.get(node.attributes.key ?? '')
      if (!element) throw malformed('it has a placeholder that its original lacks', entry)
      return element
    }
    const file = fileNamedBy(node)
    if (file === undefined) {
      // A relative address starts from the file of the original, and not from the PO file.
      const address = addressOf(node)
      const twin = address && originals.find((each) => addressOf(each) === address)
      const copy = copyOfTag(node, twin || node)
      copy.children = node.children.map(fill)
      return copy
    }
    const same = originals.find((each) => fileNamedBy(each) === file)
    if (!same) throw malformed('it names a file that its original does not', entry)
    return same
  }
  const nodes = translation.map(fill)
  const elements = allElements(nodes, captured)
  const named = (all: Element[], pattern: RegExp): Element[] =>
    all.filter(({ name }) => pattern.test(name))
  if (named(elements, /^footnote$/).length !== named(originals, /^footnote$/).length)
    throw malformed('it must have as many footnotes as its original', entry)
  const terms = named(originals, INDEX_LEVEL)
  for (const [index, term] of named(elements, INDEX_LEVEL).entries())
    keepSortKey(term, terms[index])
  const kept = new Set(elements.map(parsedId))
  const anchors = originals.flatMap((each) => {
    const id = parsedId(each)
    return id && !kept.has(id) ? createElement('anchor', each, { id }) : []
  })
  return [
    ...anchors,
    ...(original.some(isBlock) || nodes.some(isBlock)
      ? withSameBlocks(nodes, original, entry)
      : nodes),
  ]
}
