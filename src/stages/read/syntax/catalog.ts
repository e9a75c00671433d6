// Reads OASIS catalogs, in XML or in the older text form, and looks identifiers up in them.

import { basename, dirname } from 'node:path'
import { words } from '../../../base/common/collections.js'
import { say } from '../../../base/messages/wording.js'
import type { Element, Place, SourceFile } from '../../../base/model/tree.js'
import { closest, collapse, walk } from '../../../base/model/tree.js'
import { decodeUrl } from '../../../base/web/urls.js'
import { isRemote, pathOf } from '../files/disk.js'
import type { Notice } from '../files/problem.js'
import { parsePlainXml } from './plain-xml.js'

export interface Identifiers {
  systemId: string
  publicId?: string | undefined
  /** `name` for an entity, `%name` for a parameter entity, or `!book` for a DOCTYPE. */
  name?: string
}

/** In the order in which the standard tries them. */
const KINDS = [
  'system',
  'rewrite',
  'suffix',
  'delegateSystem',
  'public',
  'delegatePublic',
  'name',
] as const
type Kind = (typeof KINDS)[number]

interface CatalogRule {
  kind: Kind
  key: string
  /** A file or a catalog, or for `rewrite` what takes the place of the key. */
  target: string
  folder: string
  /** Whether a file that exists at the system identifier wins over this entry. */
  yields: boolean
}

export interface Catalog {
  entries: CatalogRule[]
  /** The catalogs that it passes on to. */
  next: string[]
  /** A warning for each entry that is not followed. */
  passedOver: Notice[]
}

/** By element: its kind, the attribute with the key, and the one with the target. */
const XML_ENTRIES = new Map<string, [Kind, string, string]>([
  ['public', ['public', 'publicId', 'uri']],
  ['system', ['system', 'systemId', 'uri']],
  ['uri', ['system', 'name', 'uri']],
  ['rewriteSystem', ['rewrite', 'systemIdStartString', 'rewritePrefix']],
  ['rewriteURI', ['rewrite', 'uriStartString', 'rewritePrefix']],
  ['systemSuffix', ['suffix', 'systemIdSuffix', 'uri']],
  ['uriSuffix', ['suffix', 'uriSuffix', 'uri']],
  ['delegatePublic', ['delegatePublic', 'publicIdStartString', 'catalog']],
  ['delegateSystem', ['delegateSystem', 'systemIdStartString', 'catalog']],
  ['delegateURI', ['delegateSystem', 'uriStartString', 'catalog']],
])

const TEXT_ENTRIES = new Map<string, Kind>([
  ['PUBLIC', 'public'],
  ['SYSTEM', 'system'],
  ['DELEGATE', 'delegatePublic'],
  ['ENTITY', 'name'],
  ['DOCTYPE', 'name'],
])
const TAKES_ONE = words('BASE CATALOG OVERRIDE SGMLDECL DOCUMENT')
const TAKES_TWO = words('DTDDECL NOTATION LINKTYPE')

export function emptyCatalog(): Catalog {
  return { entries: [], next: [], passedOver: [] }
}

function passOver(catalog: Catalog, what: string, where: Place): void {
  const reason = say`${what} of this catalog is passed over; if a file is missing, map it by its public or system identifier`
  catalog.passedOver.push({ severity: 'warning', ruleId: 'catalog', reason, where })
}

function addNext(catalog: Catalog, reference: string, folder: string, where: Place): void {
  if (isRemote(reference)) passOver(catalog, `the next catalog, ${reference},`, where)
  else catalog.next.push(pathOf(reference, folder))
}

function readXml(file: SourceFile, catalog: Catalog): void {
  const add = (element: Element): void => {
    const { attributes } = element
    const name = element.name.replace(/.*:/, '')
    if (name[0] === '#' || name === 'catalog' || name === 'group') return
    const base = attributes['xml:base']?.replace(/[^/]*$/, '') ?? ''
    const folder = pathOf(base, dirname(file.path))
    const [kind, keyName = '', targetName = ''] = XML_ENTRIES.get(name) ?? []
    const [key, target] = [attributes[keyName], attributes[targetName]]
    const yields =
      closest(element, (each) => each.attributes.prefer)?.attributes.prefer === 'system'
    if (isRemote(base)) passOver(catalog, `what lies under ${base}`, element)
    else if (name === 'nextCatalog') addNext(catalog, attributes.catalog ?? '', folder, element)
    else if (kind && key && target !== undefined)
      catalog.entries.push({ kind, key: collapse(key), target, folder, yields })
    else passOver(catalog, `the entry <${name}>`, element)
  }
  for (const root of parsePlainXml(file)) walk(root, add)
}

function readText(file: SourceFile, catalog: Catalog): void {
  const tokens = [...file.text.matchAll(/--[\s\S]*?--|"([^"]*)"|'([^']*)'|(\S+)/g)].filter(
    ([whole, ...values]) => values.some((value) => value !== undefined) && whole !== '%',
  )
  let index = 0
  const next = (): string => {
    const [, double, single, word] = tokens[index++] ?? []
    return double ?? single ?? word ?? ''
  }
  let folder = dirname(file.path)
  let yields = false
  while (index < tokens.length) {
    const where = { file, offset: tokens[index]?.index ?? 0 }
    const keyword = next().toUpperCase()
    const kind = TEXT_ENTRIES.get(keyword)
    const isParameter = /^ENTITY\s+%\s/i.test(file.text.slice(where.offset, where.offset + 20))
    const first = kind || TAKES_ONE.has(keyword) || TAKES_TWO.has(keyword) ? next() : ''
    const target = kind || TAKES_TWO.has(keyword) ? next() : first
    const key =
      keyword === 'DOCTYPE' ? `!${first.toLowerCase()}` : (isParameter ? '%' : '') + collapse(first)
    // The reader has DocBook's own declaration built in.
    const isBuiltIn = keyword.endsWith('DECL') && /^(docbook|xml).*\.de?cl$/i.test(basename(target))
    if (kind) catalog.entries.push({ kind, key, target, folder, yields: yields || kind === 'name' })
    else if (keyword === 'BASE') folder = pathOf(first.replace(/[^/]*$/, ''), dirname(file.path))
    else if (keyword === 'CATALOG') addNext(catalog, first, folder, where)
    else if (keyword === 'OVERRIDE') yields = first.toUpperCase() === 'NO'
    else if (!isBuiltIn) passOver(catalog, `the entry ${keyword}`, where)
  }
}

export function readCatalog(file: SourceFile): Catalog {
  const catalog = emptyCatalog()
  if (/^\s*</.test(file.text)) readXml(file, catalog)
  else readText(file, catalog)
  return catalog
}

const URN_SIGNS: Record<string, string> = { '+': ' ', ':': '//', ';': '::' }

/** A public identifier may also be written as a URN, in the place of either identifier. */
function publicIdOf({ publicId, systemId }: Identifiers): string {
  const urn = /^urn:publicid:(.*)/i.exec(publicId ?? systemId)?.[1]
  return collapse(
    urn ? decodeUrl(urn.replace(/[+:;]/g, (sign) => URN_SIGNS[sign] ?? sign)) : (publicId ?? ''),
  )
}

/**
 * The files that a catalog maps some identifiers to, and the catalogs that it delegates them to,
 * best first. `isAtAddress` says that there is a file where the system identifier points.
 */
export function lookUpIn(
  { entries }: Catalog,
  id: Identifiers,
  isAtAddress: boolean,
): { reference: string; folder: string; isCatalog: boolean }[] {
  const { systemId } = id
  const publicId = publicIdOf(id)
  const tests: Record<Kind, (key: string) => boolean> = {
    system: (key) => systemId === key,
    rewrite: (key) => systemId.startsWith(key),
    suffix: (key) => systemId.endsWith(key),
    delegateSystem: (key) => systemId.startsWith(key),
    public: (key) => publicId === key,
    delegatePublic: (key) => publicId.startsWith(key),
    name: (key) => id.name === key,
  }
  const rank = ({ kind }: CatalogRule): number => KINDS.indexOf(kind)
  const givesWay = (entry: CatalogRule): boolean =>
    isAtAddress && entry.yields && rank(entry) >= KINDS.indexOf('public')
  return entries
    .filter((entry) => tests[entry.kind](entry.key) && !givesWay(entry))
    .sort((left, right) => rank(left) - rank(right) || right.key.length - left.key.length)
    .map(({ kind, key, target, folder }) => ({
      reference: kind === 'rewrite' ? target + systemId.slice(key.length) : target,
      folder,
      isCatalog: kind.startsWith('delegate'),
    }))
}
