// Reads OASIS catalogs, in XML or in the older text form, and looks identifiers up in them.
import { dirname } from 'node:path'
import {
  collapse,
  type Element,
  isElement,
  type Node,
  type SourceFile,
  walk,
} from '../../model/tree.js'
import { isRemote, pathOf } from '../files/disk.js'
import { NAMESPACES } from './namespaces.js'
import { buildTree, type Context, parseContent } from './parse.js'
import { splitProlog } from './prolog.js'
import { PREDEFINED, REFERENCE } from './tokens.js'

export interface Identifiers {
  systemId: string
  publicId?: string | undefined
}

interface Entry {
  of: keyof Identifiers
  match: 'whole' | 'start' | 'end'
  key: string
  /** A file, or for `start` what takes the place of the key. */
  target: string
  folder: string
}

export interface Catalog {
  entries: Entry[]
  /** The catalogs that it passes on or delegates to. */
  next: string[]
}

/** By element: what it matches and how, the attribute with the key, and the one with the target. */
const XML_ENTRIES = new Map<string, [Entry['of'], Entry['match'], string, string]>([
  ['public', ['publicId', 'whole', 'publicId', 'uri']],
  ['system', ['systemId', 'whole', 'systemId', 'uri']],
  ['uri', ['systemId', 'whole', 'name', 'uri']],
  ['rewriteSystem', ['systemId', 'start', 'systemIdStartString', 'rewritePrefix']],
  ['rewriteURI', ['systemId', 'start', 'uriStartString', 'rewritePrefix']],
  ['systemSuffix', ['systemId', 'end', 'systemIdSuffix', 'uri']],
  ['uriSuffix', ['systemId', 'end', 'uriSuffix', 'uri']],
])

const WITHOUT_DTD: Context = {
  expandText: () => {},
  expandAttribute: (value) =>
    value.replace(
      new RegExp(REFERENCE, 'g'),
      (whole: string, name: string) => PREDEFINED.get(name) ?? whole,
    ),
  defaultsOf: () => undefined,
  onElement: () => {},
}

function readXml(file: SourceFile, catalog: Catalog): void {
  const nodes: Node[] = []
  const scope = { bindings: NAMESPACES, depth: 0, base: '' }
  buildTree(parseContent(splitProlog(file).body), nodes, scope, WITHOUT_DTD)
  const add = ({ name, attributes }: Element): void => {
    const base = attributes['xml:base']?.replace(/[^/]*$/, '') ?? ''
    if (isRemote(base)) return
    const folder = pathOf(base, dirname(file.path))
    if (attributes.catalog && !isRemote(attributes.catalog))
      catalog.next.push(pathOf(attributes.catalog, folder))
    const [of, match, keyName = '', targetName = ''] =
      XML_ENTRIES.get(name.replace(/.*:/, '')) ?? []
    const [key, target] = [attributes[keyName], attributes[targetName]]
    if (of && match && key && target !== undefined)
      catalog.entries.push({ of, match, key: collapse(key), target, folder })
  }
  for (const root of nodes.filter(isElement)) walk(root, add)
}

function readText(file: SourceFile, catalog: Catalog): void {
  const tokens = [...file.text.matchAll(/--[\s\S]*?--|"([^"]*)"|'([^']*)'|(\S+)/g)].flatMap(
    ([, double, single, word]) => double ?? single ?? word ?? [],
  )
  let folder = dirname(file.path)
  tokens.forEach((token, index) => {
    const [first = '', second = ''] = tokens.slice(index + 1, index + 3)
    const keyword = token.toUpperCase()
    if (keyword === 'BASE') folder = pathOf(first.replace(/[^/]*$/, ''), dirname(file.path))
    else if (keyword === 'CATALOG') catalog.next.push(pathOf(first, folder))
    else if (keyword === 'DELEGATE') catalog.next.push(pathOf(second, folder))
    else if (keyword === 'PUBLIC' || keyword === 'SYSTEM') {
      const of = keyword === 'PUBLIC' ? 'publicId' : 'systemId'
      catalog.entries.push({ of, match: 'whole', key: collapse(first), target: second, folder })
    }
  })
}

export function readCatalog(file: SourceFile): Catalog {
  const catalog: Catalog = { entries: [], next: [] }
  if (/^\s*</.test(file.text)) readXml(file, catalog)
  else readText(file, catalog)
  return catalog
}

/** What a catalog maps some identifiers to, best first: by address, then by the longer key. */
export function lookUpIn(
  { entries }: Catalog,
  id: Identifiers,
): { reference: string; folder: string }[] {
  const values = { systemId: id.systemId, publicId: collapse(id.publicId ?? '') }
  return entries
    .filter(({ of, match, key }) => {
      if (match === 'whole') return values[of] === key
      return match === 'start' ? values[of].startsWith(key) : values[of].endsWith(key)
    })
    .sort(
      (left, right) =>
        Number(left.of === 'publicId') - Number(right.of === 'publicId') ||
        right.key.length - left.key.length,
    )
    .map(({ match, key, target, folder }) => ({
      reference: match === 'start' ? target + id.systemId.slice(key.length) : target,
      folder,
    }))
}
