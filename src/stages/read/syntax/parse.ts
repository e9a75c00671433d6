// Builds the tree of some XML from its checked tags and text.
import { type MatcherView, type X2jOptions, XMLParser } from 'fast-xml-parser'
import {
  append,
  COMMENT,
  createElement,
  type Element,
  type Node,
  type Place,
} from '../../../base/model/tree.js'
import { checkDepth } from '../files/limits.js'
import type { Span } from '../files/problem.js'
import { type Bindings, resolveNames } from './namespaces.js'
import { type Checked, checkWellFormed } from './well-formed.js'

/** A start tag, as fast-xml-parser reports it. */
interface Tag {
  name: string
  attributes: Record<string, string> | undefined
  /** 1 at the top level. */
  depth: number
}

/** Checked and parsed content, with its references still to expand. */
export interface Content extends Omit<Checked, 'xml'> {
  span: Span
  tags: Tag[]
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
  maxNestedTags: Number.POSITIVE_INFINITY,
  jPath: false,
  onDangerousProperty: (name: string) => name,
}

const names = new Map<string, string>()
const MOST_NAMES = 2000

/** V8 keeps one copy of a string that has been a key, and compares such strings by address. */
function shared(name: string): string {
  let known = names.get(name)
  if (known === undefined) {
    known = Object.keys({ [name]: true })[0] ?? name
    if (names.size < MOST_NAMES) names.set(known, known)
  }
  return known
}

/** Collects start tags as the parser meets them, so that it builds no tree to throw away. */
function createTagReader(options: X2jOptions = {}): (xml: string) => Tag[] {
  let tags: Tag[] = []
  const updateTag: X2jOptions['updateTag'] = (name, path, attributes) => {
    tags.push({ name: shared(name), attributes, depth: (path as MatcherView).getDepth() })
    return false
  }
  const parser = new XMLParser({ ...OPTIONS, ...options, updateTag })
  return (xml) => {
    const found = tags
    try {
      parser.parse(xml)
    } finally {
      tags = []
    }
    return found
  }
}

const readTags = createTagReader()

export function parseContent(span: Span): Content {
  const { xml, parts } = checkWellFormed(span)
  try {
    return { span, tags: readTags(xml), parts }
  } catch {
    const read = createTagReader({ transformTagName: disguise, transformAttributeName: disguise })
    return { span, tags: read(xml), parts }
  }
}

function nodeForAside(markup: string, near: Place): Node {
  if (markup[1] === '?') return createElement(INSTRUCTION, near, { text: markup.slice(2, -2) })
  return markup[2] === '['
    ? markup.slice('<![CDATA['.length, -3)
    : createElement(COMMENT, near, { text: markup.slice(4, -3) })
}

/** Applies an `xml:base` to the one in force. Both are references relative to the file. */
function rebase(outer: string, inner: string): string {
  return /^(\/|[a-z][\w+.-]*:)/i.test(inner) ? inner : outer.replace(/[^/]*$/, '') + inner
}

/** Appends the nodes of some content. */
export function buildTree(content: Content, into: Node[], outer: Scope, context: Context): void {
  const { file } = content.span
  const near: Place = { file, offset: content.span.offset }
  const { parts, tags } = content
  let nextPart = 0
  let nextTag = 0

  /** Builds the sibling nodes at `depth`, up to their parent's end tag. */
  function buildAll(depth: number, siblings: Node[], scope: Scope): void {
    for (let part = parts[nextPart++]; part !== undefined; part = parts[nextPart++]) {
      if (typeof part === 'string') context.expandText(part, siblings, near, scope)
      else if (typeof part === 'number') {
        const tag = tags[nextTag]
        if (tag?.depth !== depth) return
        nextTag++
        siblings.push(buildElement(tag, part, scope))
      } else append(siblings, nodeForAside(part.markup, near))
    }
  }

  function buildElement({ name, attributes, depth }: Tag, offset: number, scope: Scope): Element {
    near.offset = offset
    const element = createElement(name[0] === DISGUISE ? name.slice(1) : name, near)
    for (const key in attributes) {
      element.attributes[key] = context.expandAttribute(attributes[key] ?? '', element)
    }
    const inner = enter(element, scope)
    const text = parts[nextPart]
    // Most elements hold one text with no reference in it, and their end tag follows.
    const isLeaf = typeof parts[nextPart + 1] === 'number' && tags[nextTag]?.depth !== depth + 1
    if (isLeaf && typeof text === 'string' && text && !text.includes('&')) {
      nextPart += 2
      element.children = [text]
      return element
    }
    const nodes: Node[] = []
    buildAll(depth + 1, nodes, inner)
    return withChildren(element, nodes)
  }

  /** Completes a start tag, and returns the scope inside it. */
  function enter(element: Element, scope: Scope): Scope {
    checkDepth(scope.depth + 1, element)
    const defaults = context.defaultsOf(element.name)
    if (defaults)
      for (const [key, value] of defaults)
        element.attributes[key] ??= context.expandAttribute(value, element)
    const bindings = resolveNames(element, scope.bindings)
    const { attributes } = element
    const base = attributes['xml:base'] ? rebase(scope.base, attributes['xml:base']) : scope.base
    if (base) attributes['xml:base'] = base
    context.onElement(element)
    return { bindings, depth: scope.depth + 1, base }
  }

  buildAll(1, into, outer)
}

function withChildren(element: Element, nodes: Node[]): Element {
  // An array that grew has room for 17 items. Most hold a few, and a copy is only that large.
  element.children = nodes.slice()
  for (let index = 0; index < nodes.length; index++) {
    const node = nodes[index] as Node
    if (typeof node !== 'string') node.parent = element
  }
  return element
}
