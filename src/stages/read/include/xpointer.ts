// Resolves an XPointer in a document.
import { type Element, isElement, type Node, topNodes } from '../../../base/model/tree.js'
import { selectByXPath, type TreeAccess } from './xpath.js'

/** A pointer that is not written as XPointer prescribes. */
export class BadPointer extends Error {}

/** A pointer that is valid, but uses ranges, which select no whole nodes. */
export class UnsupportedPointer extends Error {}

/** `element(intro/2/1)`: an id, child numbers, or both. */
function byChildSequence(data: string, access: TreeAccess): Node[] {
  const [id, ...steps] = data.trim().split('/')
  let current: Element | undefined = id ? access.byId(id) : undefined
  for (const [index, step] of steps.entries()) {
    const nodes = current ? access.childrenOf(current) : id || index ? [] : topNodes(access.root)
    current = nodes.filter(isElement).filter((each) => each.name[0] !== '#')[Number(step) - 1]
  }
  return current ? [current] : []
}

/** Splits `a(…)b(…)` into schemes and their data. `^` escapes a parenthesis. */
function* parts(pointer: string): Generator<[scheme: string, data: string]> {
  let depth = 0
  let scheme = ''
  let data = ''
  for (const [token] of pointer.matchAll(/\^[()^]|[()^]|[^()^]+/g)) {
    // libxml2 ignores a stray `)` after the last part, so real manuals have them.
    if (token === ')' && depth === 0) return
    if (token === ')' && --depth === 0) {
      yield [scheme.trim(), data]
      scheme = data = ''
    } else if (token === '(' && depth++ === 0) continue
    else if (depth > 0) data += token.replace(/^\^(?=.)/, '')
    else scheme += token
  }
  if (depth !== 0) throw new BadPointer('its parentheses do not match')
}

function byXPath(
  expression: string,
  namespaces: Record<string, string>,
  access: TreeAccess,
): Node[] {
  try {
    return selectByXPath(expression, namespaces, access)
  } catch (error) {
    if (!(error instanceof Error) || error.name === 'MigrateError') throw error
    const range =
      /\b(string-range|range-to|range-inside|range|(start|end)-point|here|origin)\s*\(/.exec(
        expression,
      )
    throw range ? new UnsupportedPointer(`${range[1]}()`) : new BadPointer(error.message)
  }
}

/** The nodes of a document that a pointer selects. The first part that selects any wins. */
export function resolvePointer(pointer: string, access: TreeAccess): Node[] {
  if (!pointer.includes('(')) return byChildSequence(pointer, access)
  const namespaces: Record<string, string> = {}
  for (const [scheme, data] of parts(pointer)) {
    let found: Node[] = []
    if (scheme === 'xmlns') {
      const equals = data.indexOf('=')
      namespaces[data.slice(0, equals).trim()] = data.slice(equals + 1).trim()
    } else if (scheme === 'element') found = byChildSequence(data, access)
    else if (['xpointer', 'xpath', 'xpath1'].includes(scheme))
      found = byXPath(data, namespaces, access)
    if (found.length) return found
  }
  return []
}
