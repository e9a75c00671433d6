import { unmarked } from './marks.js'

/** A file that was read, with its line endings normalised. */
export interface SourceFile {
  /** Absolute, with symlinks resolved. */
  path: string
  text: string
  /** The headers at its top that state a licence or copyright. Each is a run of comments. */
  licences: string[][]
}

/** A character in a source file. */
export interface Place {
  file: SourceFile
  offset: number
}

/** What reading has found out about an element, beyond what its attributes say. */
export interface Found {
  /** For a media element or a link: its file, as a key of `Manual.assets`. */
  asset?: string | undefined
  /** For a link whose file is not copied: why. */
  notCopied?: string | undefined
  /** For an element whose text comes from a file: the reference to that file. */
  includedFile?: string | undefined
  /** For a `bridgehead` that was moved into the section before it: by how many levels. */
  movedDown?: number
  /** For an equation: the definitions of the manual's own macros that its TeX uses. */
  macros?: string
  /** For an anchor: whether it is all that is left of an empty index. */
  isOfEmptyIndex?: boolean
  /** The id that it had, if that was of no use as an anchor. */
  formerId?: string
}

/** An XML element. Its place is that of its start tag. */
export interface Element extends Place {
  /** Bare for DocBook; other vocabularies get a fixed prefix: `mml:math`, `svg:svg`. */
  name: string
  /** The namespace URI, or an empty string. */
  namespace: string
  /** By name. `xml:id` and `xml:lang` are spelled `id` and `lang`; XLink's prefix is `xlink`. */
  attributes: Record<string, string | undefined>
  children: Node[]
  parent: Element | undefined
  /** The offset after its end tag. For an element that the source does not spell, its own. */
  end: number
  /** Whether it is the first element of its file. */
  opensFile: boolean
  found: Found | undefined
}

/** Text is a plain string. */
export type Node = Element | string

/** The name of the pseudo-element for an XML comment; its text is the `text` attribute. */
export const COMMENT = '#comment'
/** The name of the pseudo-element for a horizontal rule, which DocBook lacks. */
export const RULE = '#rule'
/** The name of the pseudo-element that holds several top-level nodes. */
export const FRAGMENT = '#fragment'

export function createElement(
  name: string,
  place: Place,
  attributes: Element['attributes'] = {},
  children: Node[] = [],
): Element {
  const { file, offset } = place
  return {
    name,
    namespace: '',
    attributes,
    children,
    parent: undefined,
    opensFile: false,
    found: undefined,
    file,
    offset,
    end: offset,
  }
}

export function noteFound(element: Element, found: Found): void {
  element.found = { ...element.found, ...found }
}

/** An element's tag alone, which does not keep the tree around it in memory. */
export function detached(element: Element): Element {
  return createElement(element.name, element, element.attributes)
}

/** A copy of an element's tag, with attributes of its own and no children. */
export function copyOfTag(source: Element, place: Place = source): Element {
  const element = createElement(source.name, place, { ...source.attributes })
  element.namespace = source.namespace
  element.opensFile = source.opensFile
  if (place === source) element.end = source.end
  return element
}

/** The id of an element as it was parsed, before `xml:id` is respelled `id`. */
export function parsedId({ attributes }: Element): string | undefined {
  return attributes['xml:id'] ?? attributes.id
}

/** Appends a node, joining text to the text before it. */
export function append(nodes: Node[], node: Node): void {
  const last = nodes.at(-1)
  if (typeof node === 'string' && typeof last === 'string') nodes[nodes.length - 1] = last + node
  else if (node !== '') nodes.push(node)
}

export function isElement(node: Node | undefined): node is Element {
  return typeof node === 'object'
}

export function isNamed(node: Node | undefined, ...names: string[]): node is Element {
  return isElement(node) && names.includes(node.name)
}

/** What a document holds at its top level. */
export function topNodes(root: Element): Node[] {
  return root.name === FRAGMENT ? root.children : [root]
}

/** The child elements with one of these names; with no names, all of them. */
export function children(element: Element, ...names: string[]): Element[] {
  return element.children.filter(
    (node): node is Element =>
      isElement(node) && (names.length ? names.includes(node.name) : node.name !== COMMENT),
  )
}

/** Above this many children, lookups use a cached index, since each child may look up a sibling. */
const WIDE = 200
const TEXT = '#text'
const firstChildren = new WeakMap<Node[], { length: number; indexes: Map<string, number> }>()

/** Where the first child of each name is, and the first text that is not blank. */
function firstIndexes(nodes: Node[]): Map<string, number> {
  const known = firstChildren.get(nodes)
  if (known?.length === nodes.length) return known.indexes
  const indexes = new Map<string, number>()
  nodes.forEach((node, index) => {
    const name = isElement(node) ? node.name : isBlank(node) ? '' : TEXT
    if (!indexes.has(name)) indexes.set(name, index)
  })
  firstChildren.set(nodes, { length: nodes.length, indexes })
  return indexes
}

/** The first child element with one of these names. */
export function child(element: Element | undefined, ...names: string[]): Element | undefined {
  if (!element) return undefined
  const nodes = element.children
  if (nodes.length <= WIDE)
    return nodes.find((node): node is Element => isElement(node) && names.includes(node.name))
  const indexes = firstIndexes(nodes)
  return nodes[Math.min(...names.flatMap((name) => indexes.get(name) ?? []))] as Element | undefined
}

/** The child nodes, less the elements with these names. */
export function without(element: Element, ...names: string[]): Node[] {
  return element.children.filter((node) => !isElement(node) || !names.includes(node.name))
}

/** The nearest element that passes the test, starting with the element itself. */
export function closest(
  element: Element | undefined,
  test: (element: Element) => unknown,
): Element | undefined {
  let current = element
  while (current && !test(current)) current = current.parent
  return current
}

/** Visits an element and its descendants in order. Return `false` to skip a subtree. */
export function walk(element: Element, visit: (element: Element) => unknown): void {
  if (visit(element) === false) return
  for (const node of element.children) if (isElement(node)) walk(node, visit)
}

export function descendants(element: Element, ...names: string[]): Element[] {
  const found: Element[] = []
  walk(element, (each) => {
    if (names.includes(each.name)) found.push(each)
  })
  return found
}

const ASIDES = new Set(['indexterm', 'footnote', 'remark'])

/** The text inside, exactly as written, less asides such as index terms, and less the marks of variables. */
export function rawText(node: Node): string {
  if (!isElement(node)) return unmarked(node)
  let text = ''
  for (const each of node.children) {
    if (!isElement(each) || !ASIDES.has(each.name)) text += rawText(each)
  }
  return text
}

/** The text inside, on one line. */
export function textOf(node: Node | undefined): string {
  return node ? collapse(rawText(node)) : ''
}

export function collapse(text: string): string {
  if (!/[ \t\r\n]/.test(text)) return text
  const even = text.replace(/[ \t\r\n]{2,}|[\t\r\n]/g, ' ')
  return even.slice(even[0] === ' ' ? 1 : 0, even.endsWith(' ') ? -1 : undefined)
}

export function isBlank(node: Node): boolean {
  return typeof node === 'string' && !/[^ \t\r\n]/.test(node)
}

export function nonBlank(nodes: Node[]): Node[] {
  return nodes.filter((node) => !isBlank(node))
}

export function hasText(nodes: Node[]): boolean {
  return nodes.some((node) => !isElement(node) && !isBlank(node))
}

/** Whether text stands directly in the element, so that its spacing is the author's. */
export function isMixed(element: Element): boolean {
  if (element.children.length > WIDE) return firstIndexes(element.children).has(TEXT)
  return hasText(element.children)
}
