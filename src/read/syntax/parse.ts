import { XMLParser } from 'fast-xml-parser'
import {
  append,
  COMMENT,
  createElement,
  type Element,
  type Node,
  type Place,
} from '../../model/tree.js'
import { checkDepth } from '../files/limits.js'
import type { Span } from '../files/problem.js'
import { type Bindings, resolveNames } from './namespaces.js'
import { type Checked, checkWellFormed, SET_ASIDE } from './well-formed.js'

/** A node as fast-xml-parser gives it: one key for its name, and `:@` for its attributes. */
type Parsed = Record<string, unknown>

/** Checked and parsed content, with its references still to expand. */
export interface Content extends Omit<Checked, 'xml'> {
  span: Span
  nodes: Parsed[]
}

/** What content inherits from the place where it is used. */
export interface Scope {
  bindings: Bindings
  depth: number
  /** The value of `xml:base`, with those of the ancestors in the same file applied. */
  base: string
}

/** What building a tree needs from the document around it. */
export interface Context {
  /** Appends text, with its references expanded. `near` is the last tag before it. */
  expandText(text: string, into: Node[], near: Place, scope: Scope): void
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

const OPTIONS = {
  preserveOrder: true,
  ignoreAttributes: false,
  attributeNamePrefix: '',
  trimValues: false,
  parseTagValue: false,
  processEntities: false,
  cdataPropName: '#cdata',
  commentPropName: COMMENT,
  maxNestedTags: Number.POSITIVE_INFINITY,
  jPath: false,
}

const parser = new XMLParser(OPTIONS)

function parse(xml: string): Parsed[] {
  try {
    return parser.parse(xml) as Parsed[]
  } catch {
    const disguising = { ...OPTIONS, transformTagName: disguise, transformAttributeName: disguise }
    return new XMLParser(disguising).parse(xml) as Parsed[]
  }
}

export function parseContent(span: Span): Content {
  const { xml, ...setAside } = checkWellFormed(span)
  // The wrapper keeps text outside of elements, which the parser would drop.
  const [wrapper] = parse(`<content>${xml}</content>`)
  return { span, nodes: wrapper?.content as Parsed[], ...setAside }
}

function innerText(value: unknown): string {
  return String((value as Parsed[])[0]?.['#text'] ?? '')
}

function nameOf(parsed: Parsed): string {
  for (const key in parsed) return key
  return ''
}

/** Applies an `xml:base` to the one in force. Both are references relative to the file. */
function rebase(outer: string, inner: string): string {
  return /^(\/|[a-z][\w+.-]*:)/i.test(inner) ? inner : outer.replace(/[^/]*$/, '') + inner
}

/** Appends the nodes of some content. */
export function buildTree(content: Content, into: Node[], outer: Scope, context: Context): void {
  const { file } = content.span
  const near: Place = { file, offset: content.span.offset }
  let tags = 0
  let texts = 0
  let instructions = 0

  function buildAll(nodes: Parsed[], siblings: Node[], scope: Scope): void {
    nodes.forEach((parsed) => {
      const written = parsed['#text'] as string | undefined
      if (written !== undefined) {
        const text = written === SET_ASIDE ? (content.texts[texts++] ?? '') : written
        context.expandText(text, siblings, near, scope)
        return
      }
      const name = nameOf(parsed)
      const value = parsed[name]
      if (name === '#cdata') append(siblings, innerText(value))
      else if (name === COMMENT)
        siblings.push(createElement(name, near, { text: innerText(value) }))
      else if (name[0] === '?') {
        const text = content.instructions[instructions++]
        siblings.push(createElement(INSTRUCTION, near, { text }))
      } else siblings.push(buildElement(name, parsed, scope))
    })
  }

  function buildElement(name: string, parsed: Parsed, scope: Scope): Element {
    near.offset = content.tagOffsets[tags++] ?? near.offset
    const element = createElement(name[0] === DISGUISE ? name.slice(1) : name, near)
    checkDepth(scope.depth + 1, element)
    const written = parsed[':@'] as Record<string, string> | undefined
    for (const key in written) {
      element.attributes[key] = context.expandAttribute(written[key] ?? '', element)
    }
    for (const [key, value] of context.defaultsOf(element.name) ?? []) {
      element.attributes[key] ??= context.expandAttribute(value, element)
    }
    const bindings = resolveNames(element, scope.bindings)
    const { attributes } = element
    const base = attributes['xml:base'] ? rebase(scope.base, attributes['xml:base']) : scope.base
    if (base) attributes['xml:base'] = base
    context.onElement(element)
    const nodes: Node[] = []
    buildAll(parsed[name] as Parsed[], nodes, { bindings, depth: scope.depth + 1, base })
    // An array that grew has room for 17 items. Most hold one, and a copy is only that large.
    element.children = nodes.slice()
    for (const node of nodes) if (typeof node !== 'string') node.parent = element
    return element
  }

  buildAll(content.nodes, into, outer)
}
