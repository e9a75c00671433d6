import type { Element } from '../../../base/model/tree.js'

export const DOCBOOK = 'http://docbook.org/ns/docbook'

/** The prefix that each known vocabulary gets, whatever the source calls it. */
export const NAMESPACES: ReadonlyMap<string, string> = new Map([
  ['xi', 'http://www.w3.org/2001/XInclude'],
  ['xlink', 'http://www.w3.org/1999/xlink'],
  ['xml', 'http://www.w3.org/XML/1998/namespace'],
  ['mml', 'http://www.w3.org/1998/Math/MathML'],
  ['svg', 'http://www.w3.org/2000/svg'],
  ['html', 'http://www.w3.org/1999/xhtml'],
  ['trans', 'http://docbook.org/ns/transclusion'],
])

const PREFIXES = new Map([...NAMESPACES].map(([prefix, uri]) => [uri, prefix]))
PREFIXES.set('http://www.w3.org/2003/XInclude', 'xi')
PREFIXES.set('http://www.w3.org/2001/XInclude/local-attributes', 'local')
PREFIXES.set('http://docbook.org/ns/transclude', 'trans')

/** Namespace URIs by prefix; the default one is under ''. */
export type Bindings = Pick<ReadonlyMap<string, string>, 'get'>

/**
 * Resolves the prefixes of an element and its attributes, and returns the bindings inside it.
 * Start from `NAMESPACES`: DTDs often bind the usual prefixes through attribute defaults.
 */
export function resolveNames(element: Element, outer: Bindings): Bindings {
  const { attributes } = element
  let own: Map<string, string> | undefined
  let prefixed = false
  for (const key in attributes) {
    if (key === 'xmlns' || key.startsWith('xmlns:')) {
      const uri = attributes[key] ?? ''
      if (outer.get(key.slice(6)) !== uri) own = (own ?? new Map()).set(key.slice(6), uri)
    } else if (key.includes(':')) prefixed = true
  }
  const bindings: Bindings = own ? { get: (prefix) => own.get(prefix) ?? outer.get(prefix) } : outer
  if (prefixed) {
    element.attributes = {}
    for (const key in attributes) {
      const [prefix = '', local] = key.split(':')
      const known = local && PREFIXES.get(bindings.get(prefix) ?? '')
      // libxml2 takes `xi:href` for `href`.
      const name = known === 'xi' ? local : known && `${known}:${local}`
      element.attributes[name || key] = attributes[key]
    }
  }

  const colon = element.name.indexOf(':')
  element.namespace = bindings.get(colon < 0 ? '' : element.name.slice(0, colon)) ?? ''
  if (element.namespace && (colon >= 0 || element.namespace !== DOCBOOK)) {
    const local = element.name.slice(colon + 1)
    const known = PREFIXES.get(element.namespace)
    if (known) element.name = `${known}:${local}`
    else if (element.namespace === DOCBOOK) element.name = local
  }
  return bindings
}
