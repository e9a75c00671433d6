import { memo } from '../../model/collections.js'
import { type Element, isElement, type Node, topNodes, walk } from '../../model/tree.js'
import { selectByXPath, type TreeAccess } from './xpath.js'

/** A pointer that is not written as XPointer prescribes. */
export class BadPointer extends Error {}

const idIndexes = new WeakMap<Element, Map<string, Element>>()

function idOf({ attributes }: Element): string | undefined {
  return attributes['xml:id'] ?? attributes.id
}

function indexIds(root: Element): Map<string, Element> {
  const index = new Map<string, Element>()
  walk(root, (element) => {
    const id = idOf(element)
    if (id && !index.has(id)) index.set(id, element)
  })
  return index
}

function searchIncluded(element: Element, id: string, access: TreeAccess): Element | undefined {
  access.spend(2)
  if (idOf(element) === id) return element
  for (const node of access.childrenOf(element)) {
    const found = isElement(node) && searchIncluded(node, id, access)
    if (found) return found
  }
  return undefined
}

function byId(root: Element, id: string, access: TreeAccess): Element | undefined {
  return memo(idIndexes, root, () => indexIds(root)).get(id) ?? searchIncluded(root, id, access)
}

/** `element(intro/2/1)`: an id, child numbers, or both. */
function byChildSequence(root: Element, data: string, access: TreeAccess): Node[] {
  const [id, ...steps] = data.trim().split('/')
  let current = id ? byId(root, id, access) : undefined
  let candidates = id ? (current ? access.childrenOf(current) : []) : topNodes(root)
  for (const step of steps) {
    const elements = candidates.filter(isElement).filter((each) => each.name[0] !== '#')
    current = elements[Number(step) - 1]
    candidates = current ? access.childrenOf(current) : []
  }
  return current ? [current] : []
}

/** Splits `a(…)b(…)` into schemes and their data. `^` escapes a parenthesis. */
function* parts(pointer: string): Generator<[scheme: string, data: string]> {
  let depth = 0
  let scheme = ''
  let data = ''
  for (const [token] of pointer.matchAll(/\^[()^]|[()^]|[^()^]+/g)) {
    if (token === ')' && --depth === 0) {
      yield [scheme.trim(), data]
      scheme = data = ''
    } else if (token === '(' && depth++ === 0) continue
    else if (depth > 0) data += token.replace(/^\^(?=.)/, '')
    else scheme += token
  }
  if (depth !== 0) throw new BadPointer('its parentheses do not match')
  // libxml2 overlooks text after the last part, so manuals have come to hold some.
}

/** The nodes of a document that a pointer selects. The first part that selects any wins. */
export function resolvePointer(root: Element, pointer: string, access: TreeAccess): Node[] {
  if (!pointer.includes('(')) return byChildSequence(root, pointer, access)
  const namespaces: Record<string, string> = {}
  for (const [scheme, data] of parts(pointer)) {
    let found: Node[] = []
    if (scheme === 'xmlns') {
      const equals = data.indexOf('=')
      namespaces[data.slice(0, equals).trim()] = data.slice(equals + 1).trim()
    } else if (scheme === 'element') found = byChildSequence(root, data, access)
    else if (['xpointer', 'xpath', 'xpath1'].includes(scheme)) {
      try {
        found = selectByXPath(root, data, namespaces, access)
      } catch (error) {
        if (!(error instanceof Error) || error.name === 'MigrateError') throw error
        throw new BadPointer(error.message)
      }
    }
    if (found.length) return found
  }
  return []
}
