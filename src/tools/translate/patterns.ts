// Looks up the message that some DocBook was extracted as.
import { basename } from 'node:path'
import { memo } from '../../base/common/collections.js'
import { type Element, isElement, type Node } from '../../base/model/tree.js'
import type { PoEntry } from './catalog.js'
import { isOfMessage, PLACEHOLDER, withoutSpace } from './markup.js'

/** The DocBook of a message's original, or of one element in it. */
export interface Pattern {
  entry: PoEntry
  nodes: Node[]
  /** For a part of a message: the element whose content it is, and the way to it by element indexes. */
  part?: { holder: string; path: number[] }
}

/** The elements of the source that a message's placeholders stand for, by key. */
export type Captures = Map<string, Element>

export interface Match {
  pattern: Pattern
  captures: Captures
}

/** Comments and processing instructions are no part of a message. */
function isMessageElement(node: Node): node is Element {
  return isElement(node) && (node.name[0] !== '#' || node.name === PLACEHOLDER)
}

export function elementsOf(nodes: Node[]): Element[] {
  return nodes.filter(isMessageElement)
}

/** The text at the top level, with a `<` for each element. */
function outlineOf(nodes: Node[]): string {
  let outline = ''
  for (const node of nodes) {
    if (typeof node === 'string') outline += withoutSpace(node)
    else if (isMessageElement(node)) outline += '<'
  }
  return outline
}

/** A tool may add attributes from the DTD, or leave some out, so only those that both have must agree. */
function isSameTag(left: Element, right: Element): boolean {
  if (left.name.toLowerCase() !== right.name.toLowerCase()) return false
  for (const key in left.attributes) {
    const [own = '', other] = [left.attributes[key], right.attributes[key]]
    if (other === undefined || other === own || key === 'xml:base') continue
    if (withoutSpace(other) !== withoutSpace(own)) return false
  }
  return true
}

function matchElements(pattern: Node[], nodes: Node[], captures: Captures): boolean {
  if (!pattern.some(isElement) && !nodes.some(isElement)) return true
  const [wanted, found] = [elementsOf(pattern), elementsOf(nodes)]
  return (
    wanted.length === found.length &&
    wanted.every((each, index) => {
      const element = found[index] as Element
      if (each.name === PLACEHOLDER) {
        const { key = '', of = element.name } = each.attributes
        return element.name.endsWith(of) && captures.set(key, element)
      }
      return (
        isSameTag(each, element) &&
        outlineOf(each.children) === outlineOf(element.children) &&
        matchElements(each.children, element.children, captures)
      )
    })
  )
}

/** The text and the targets of links in the elements, which tell messages of one outline apart. */
function contentKey(nodes: Node[]): string {
  return elementsOf(nodes)
    .map(
      ({ attributes: { linkend, url }, children }) =>
        withoutSpace(linkend ?? url ?? '') + outlineOf(children) + contentKey(children),
    )
    .join()
}

function placeholdersIn(nodes: Node[]): Element[] {
  return elementsOf(nodes).flatMap((each) =>
    each.name === PLACEHOLDER ? each : placeholdersIn(each.children),
  )
}

const stemOf = (path: string): string => basename(path).replace(/\..*/, '')

/** Where one text has several translations, the one from the element's own file comes first. */
function rankOf({ entry, part }: Pattern, stem: string): number {
  const isOfFile =
    stemOf(entry.file.path) === stem || entry.comments.reference?.includes(`${stem}.`)
  const state = entry.translation ? (entry.isFuzzy ? 1 : 2) : 0
  return 4 * state + (isOfFile ? 2 : 0) + (part ? 1 : 0)
}

export class Patterns {
  /** The elements that the catalog's tool always gives messages of their own. */
  readonly separateNames = new Set<string>()
  /** By outline, then by `contentKey`. Those with placeholders are under an empty key. */
  private readonly byOutline = new Map<string, Map<string, Pattern[]>>()

  add(pattern: Pattern): void {
    const { nodes, entry, part } = pattern
    const outline = outlineOf(nodes)
    if (!outline) return
    const placeholders = placeholdersIn(nodes)
    for (const { attributes } of placeholders) this.separateNames.add(attributes.of ?? '')
    const isBare = !/[^<]/.test(outline)
    const byText = memo(this.byOutline, outline, () => new Map<string, Pattern[]>())
    const text = placeholders.length ? '' : contentKey(nodes)
    memo(byText, text, (): Pattern[] => []).push(pattern)
    // A message may hold whole elements, such as a title with its tags, or all of an entity.
    if (!isBare || placeholders.length) return
    elementsOf(nodes).forEach(({ name, children, file }, index) => {
      // What an entity brings in has messages of its own.
      if (!isOfMessage(file)) return
      const path = [...(part?.path ?? []), index]
      this.add({ entry, nodes: children, part: { holder: name, path } })
    })
  }

  /** The messages that some nodes in `holder` are the original of, the best first. */
  find(nodes: Node[], holder: Element): Match[] {
    const outline = outlineOf(nodes)
    const byText = this.byOutline.get(outline)
    if (!byText) return []
    const matches: Match[] = []
    let captures: Captures = new Map()
    for (const text of new Set([contentKey(nodes), ''])) {
      for (const pattern of byText.get(text) ?? []) {
        if (pattern.part && pattern.part.holder !== holder.name) continue
        const isMatch = matchElements(pattern.nodes, nodes, captures)
        if (isMatch) matches.push({ pattern, captures })
        if (isMatch || captures.size) captures = new Map()
      }
    }
    if (matches.length < 2) return matches
    const stem = stemOf(holder.file.path)
    return matches.sort((left, right) => rankOf(right.pattern, stem) - rankOf(left.pattern, stem))
  }
}
