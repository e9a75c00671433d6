// Parses XML with fast-xml-parser, and builds the tree from its result.
import { XMLParser } from 'fast-xml-parser'
import {
  append,
  COMMENT,
  createElement,
  type Element,
  isElement,
  type Node,
  type Place,
} from '../../../base/model/tree.js'
import { checkDepth } from '../files/limits.js'
import type { Span } from '../files/problem.js'
import { type Bindings, resolveNames } from './namespaces.js'
import { checkWellFormed } from './well-formed.js'

const METADATA = XMLParser.getMetaDataSymbol() as symbol
const [TEXT, CDATA, ATTRIBUTES] = ['#text', '#cdata', ':@']

/** A node as fast-xml-parser gives it. Its first key is its name, under which it has its content. */
type Parsed = Record<string, unknown> & { [key: symbol]: { startIndex: number; endIndex: number } }

/** Checked and parsed content, with its references still to expand. */
export interface Content {
  span: Span
  nodes: Parsed[]
}

/** What content inherits from the place where it is used. */
export interface Inherited {
  bindings: Bindings
  depth: number
  /** The value of `xml:base`, with those of the ancestors in the same file applied. */
  base: string
}

/** What building a tree needs from the document around it. */
export interface TreeHooks {
  /** Appends text, with its references expanded. `near` is the last tag before it. */
  expandText(text: string, into: Node[], near: Place, scope: Inherited): void
  expandAttribute(value: string, place: Place): string
  /** The attributes that the DTD gives an element of this name. */
  defaultsOf(name: string): [name: string, value: string][] | undefined
  onElement(element: Element): void
}

/** The pseudo-element for a processing instruction; its content is the `text` attribute. */
export const INSTRUCTION = '#instruction'

// The parser refuses names that are special in JavaScript, so they pass through it in disguise.
const DISGUISE = '~'
const disguise = (name: string): string =>
  name === 'prototype' || name in Object.prototype ? DISGUISE + name : name

const undisguised = (name: string): string => (name[0] === DISGUISE ? name.slice(1) : name)

const OPTIONS = {
  preserveOrder: true,
  ignoreAttributes: false,
  attributeNamePrefix: '',
  trimValues: false,
  // Text is passed on as it is.
  tagValueProcessor: () => undefined,
  processEntities: false,
  maxNestedTags: Number.POSITIVE_INFINITY,
  jPath: false,
  captureMetaData: true,
  commentPropName: COMMENT,
  cdataPropName: CDATA,
  onDangerousProperty: (name: string) => name,
}

const parser = new XMLParser(OPTIONS)

/** The parser drops text outside the root, and an entity's content has none, so it gets one. */
const [ROOT_START, ROOT_END] = ['<r>', '</r>']

const ASIDE = /<!--.*?-->|<!\[CDATA\[.*?\]\]>|<\?(.*?)\?>/gs

/** The parser fails on a quote in a processing instruction. Its text is taken from the source instead. */
function withBlankInstructions(text: string): string {
  if (!text.includes('<?')) return text
  return text.replace(ASIDE, (all, content?: string) =>
    content === undefined ? all : `<?${'x'.repeat(content.length)}?>`,
  )
}

export function parseContent(span: Span): Content {
  checkWellFormed(span)
  const xml = ROOT_START + withBlankInstructions(span.text) + ROOT_END
  try {
    return { span, nodes: parser.parse(xml)[0].r }
  } catch {
    const disguising = new XMLParser({
      ...OPTIONS,
      transformTagName: disguise,
      transformAttributeName: disguise,
    })
    return { span, nodes: disguising.parse(xml)[0].r }
  }
}

/** The text of a comment or a CDATA section. */
function textIn(content: unknown): string {
  return String((content as Parsed[])[0]?.[TEXT] ?? '')
}

/** Applies an `xml:base` to the one in force. Both are references relative to the file. */
function rebase(outer: string, inner: string): string {
  return /^(\/|[a-z][\w+.-]*:)/i.test(inner) ? inner : outer.replace(/[^/]*$/, '') + inner
}

/** Appends the nodes of some content. */
export function buildTree(
  content: Content,
  into: Node[],
  outer: Inherited,
  hooks: TreeHooks,
): void {
  const { file, offset, text } = content.span
  const shift = offset - ROOT_START.length
  /** The last start tag. The parser gives no places for text and comments. */
  const near: Place = { file, offset }

  function buildAll(nodes: Parsed[], siblings: Node[], scope: Inherited): void {
    for (const node of nodes) {
      const [name = ''] = Object.keys(node)
      const inner = node[name]
      if (name === TEXT) hooks.expandText(inner as string, siblings, near, scope)
      else if (name === CDATA) append(siblings, textIn(inner))
      else if (name === COMMENT)
        siblings.push(createElement(COMMENT, near, { text: textIn(inner) }))
      else if (name[0] === '?') siblings.push(buildInstruction(node))
      else siblings.push(buildElement(name, node, scope))
    }
  }

  function buildInstruction(node: Parsed): Element {
    const { startIndex = 0, endIndex = 0 } = node[METADATA] ?? {}
    const markup = text.slice(startIndex - ROOT_START.length, endIndex - ROOT_START.length)
    return createElement(INSTRUCTION, near, { text: markup.slice(2, -2) })
  }

  function buildElement(name: string, node: Parsed, scope: Inherited): Element {
    const { startIndex = 0, endIndex = 0 } = node[METADATA] ?? {}
    near.offset = startIndex + shift
    const element = createElement(undisguised(name), near)
    element.end = endIndex + shift
    for (const [key, value] of Object.entries(node[ATTRIBUTES] ?? {}))
      element.attributes[undisguised(key)] = hooks.expandAttribute(value, element)
    const nodes: Node[] = []
    buildAll(node[name] as Parsed[], nodes, enter(element, scope))
    // An array that grew has room for 17 items. Most hold a few, and a copy is only that large.
    element.children = nodes.slice()
    for (const child of nodes) if (isElement(child)) child.parent = element
    return element
  }

  /** Completes a start tag, and returns the scope inside it. */
  function enter(element: Element, scope: Inherited): Inherited {
    checkDepth(scope.depth + 1, element)
    const defaults = hooks.defaultsOf(element.name)
    if (defaults)
      for (const [key, value] of defaults)
        element.attributes[key] ??= hooks.expandAttribute(value, element)
    const bindings = resolveNames(element, scope.bindings)
    const { attributes } = element
    const base = attributes['xml:base'] ? rebase(scope.base, attributes['xml:base']) : scope.base
    if (base) attributes['xml:base'] = base
    hooks.onElement(element)
    return { bindings, depth: scope.depth + 1, base }
  }

  buildAll(content.nodes, into, outer)
}
