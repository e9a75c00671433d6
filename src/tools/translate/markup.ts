// Parses the DocBook in a message, with the placeholders that PO tools put in place of elements.
import {
  type Element,
  isElement,
  type Node,
  type Place,
  rawText,
  type SourceFile,
} from '../../base/model/tree.js'
import { malformed } from '../../stages/read/files/problem.js'
import { type Dtd, emptyDocument, type Sources } from '../../stages/read/syntax/document.js'
import { Expander } from '../../stages/read/syntax/entities.js'
import { NAMESPACES } from '../../stages/read/syntax/namespaces.js'
import { buildTree, parseContent } from '../../stages/read/syntax/parse.js'
import { PREDEFINED } from '../../stages/read/syntax/tokens.js'

/** Stands for an element of the source. `key` tells it from the others, and `of` may name the element. */
export const PLACEHOLDER = '#placeholder'

/** itstool writes `<_:command-1/>`, xml2po `<placeholder-1/>` and po4a `<placeholder type="x" id="0"/>`. */
function asPlaceholder(element: Element): void {
  const { name, attributes } = element
  const isOfPo4a = name === 'placeholder' && attributes.type !== undefined
  const own = /^(?:_:(.+)|placeholder)-\d+$/.exec(name)
  if (!own && !isOfPo4a) return
  element.name = PLACEHOLDER
  element.attributes = own ? { key: name, of: own[1] } : { key: attributes.id, of: attributes.type }
}

/** The entities that a text refers to, less those that XML itself has. */
export function entitiesIn(text: string): string[] {
  const names = text.includes('&') ? [...text.matchAll(/&([^\s#&;<]+);/g)] : []
  return names.map(([, name = '']) => name).filter((name) => !PREDEFINED.has(name))
}

const DECLARATION_START = /^(?:\s*<!--.*?-->)*\s*<!ENTITY\s+(\S+)\s+["']/s
const DECLARATION_END = /["']\s*>\s*$/

/** po4a offers the declaration of an entity as a message. */
export function declarationIn(text: string): { name: string; value: string } | undefined {
  const name = text.includes('<!ENTITY') ? DECLARATION_START.exec(text)?.[1] : undefined
  return name && DECLARATION_END.test(text) ? { name, value: contentOf(text) } : undefined
}

/** A message less what it has of a declaration, which po4a cuts into several at its blank lines. */
export function contentOf(text: string): string {
  const rest = text.includes('<!ENTITY') ? text.replace(DECLARATION_START, '') : text
  return rest.trimEnd().endsWith('>') ? rest.replace(DECLARATION_END, '') : rest
}

const catalogs = new WeakSet<SourceFile>()

/** Whether an element of this file is written in a message, and does not come from an entity. */
export function isOfMessage(file: SourceFile): boolean {
  return catalogs.has(file)
}

/** Every element gets the message's own place. Throws an `Unreadable` if the markup is broken. */
export function parseMarkup(
  text: string,
  place: Place,
  dtd: Dtd,
  sources: Sources,
): { nodes: Node[]; undefinedEntities: string[] } {
  if (!/[<&\0-\x08\x0B-\x1F]/.test(text)) return { nodes: [text], undefinedEntities: [] }
  const { file, offset } = place
  catalogs.add(file)
  const own = { path: file.path, text, licences: [] }
  const document = emptyDocument(file.path, dtd)
  const nodes: Node[] = []
  const scope = { bindings: NAMESPACES, depth: 0, base: '' }
  buildTree(
    parseContent({ file: own, offset: 0, text }),
    nodes,
    scope,
    new Expander(document, sources),
  )
  const [problem] = document.problems
  if (problem) throw malformed(problem.message, place)
  const settle = (node: Node): void => {
    if (!isElement(node)) return
    asPlaceholder(node)
    if (node.file === own) Object.assign(node, { file, offset })
    node.children.forEach(settle)
  }
  nodes.forEach(settle)
  return { nodes, undefinedEntities: [...document.undefinedEntities.keys()] }
}

/** PO tools fold white space in different ways. */
export function withoutSpace(text: string): string {
  return rawText(text).replace(/\s+/g, '')
}

/** All text inside, less white space. */
export function squeezed(nodes: Node[]): string {
  let text = ''
  for (const node of nodes) text += isElement(node) ? squeezed(node.children) : withoutSpace(node)
  return text
}
