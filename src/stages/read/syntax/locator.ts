// Finds the file that a DOCTYPE, an entity or an include names, as the manual's build would have.

import { readFileSync } from 'node:fs'
import { basename, dirname } from 'node:path'
import { extend, memo } from '../../../base/common/collections.js'
import { displayPath, errorCode, relativePath } from '../../../base/common/paths.js'
import { cannotRead, MigrateError, refuse } from '../../../base/messages/messages.js'
import { type Reason, say } from '../../../base/messages/wording.js'
import type { Place } from '../../../base/model/tree.js'
import type { Checkout } from '../files/checkout.js'
import { decode } from '../files/decode.js'
import { type Disk, isRemote, pathOf, realPath } from '../files/disk.js'
import { type Notice, Unreadable } from '../files/problem.js'
import { isTemplate, madeFrom, templatesOf } from '../files/templates.js'
import { type Catalog, emptyCatalog, type Identifiers, lookUpIn, readCatalog } from './catalog.js'

export interface ExternalId extends Identifiers {
  /** The folder of the file that declares it. */
  folder: string
}

export interface Request extends ExternalId {
  /** The path of the document that needs the file. Some parsers resolve against its folder. */
  document: string
  /** Whether a file of that name in any folder will do: safe for DTD files, not for chapters. */
  isSearchable?: boolean
}

const CATALOG_NAME = /^catalog$|catalog.*\.xml$|\.(cat|soc)$/i

/** What a missing file is called in messages. */
export function nameOfMissing({ systemId, publicId, name, folder }: ExternalId): string {
  if (!systemId) return publicId === undefined ? `the file of the entity ${name}` : `"${publicId}"`
  return isRemote(systemId) ? systemId : displayPath(pathOf(systemId, folder))
}

export class Locator {
  private readonly catalogs = new Map<string, Catalog>()
  private readonly given: string[]
  private discovered: string[] | undefined

  constructor(
    private readonly disk: Disk,
    private readonly checkout: Checkout,
    catalogPaths: string[] = [],
  ) {
    this.given = [...catalogPaths, ...disk.catalogs].map((name) => {
      const path = realPath(name) ?? refuse('usage', `--catalog ${name} does not exist`)
      this.catalogs.set(path, this.readGiven(path))
      return path
    })
  }

  /** The real path of a file. Where that took more than reading its name, `notices` says how. */
  locate(request: Request, where: Place, notices: Notice[]): string | undefined {
    const { systemId, folder } = request
    const note = (reason: Reason): unknown =>
      notices.push({ severity: 'note', ruleId: 'found', reason, where })
    const stated =
      this.inCatalogs(this.given, request, notices)?.path ??
      (systemId ? this.disk.find(systemId, folder) : undefined)
    const path = stated ?? this.nearby(request, note) ?? this.elsewhere(request, notices, note)
    if (path && isTemplate(path) && !isTemplate(systemId)) {
      note(`${basename(madeFrom(path))} is read from its template, ${displayPath(path)}`)
    }
    return path
  }

  private nearby(
    { systemId, folder, document }: Request,
    note: (reason: Reason) => void,
  ): string | undefined {
    if (!systemId || isRemote(systemId)) return undefined
    const { disk } = this
    const folders = [folder, dirname(document), ...disk.searchPath]
    const bare = basename(systemId)
    // As in @srcdir@/a.xml: the placeholder is a folder of the checkout.
    const [, rest] = /^(?:@\w+@|\$\{\w+\})\/(.+)/.exec(systemId) ?? []
    if (rest)
      return disk.findAllowed(
        [rest, ...templatesOf(rest)],
        [...folders, ...this.checkout.foldersAbove(folder)],
      )
    const asNamed = disk.findAllowed([systemId, ...templatesOf(systemId)], folders)
    const path = asNamed ?? disk.findAllowed([bare, ...templatesOf(bare)], disk.searchPath)
    if (path && !asNamed) note(say`${systemId} is taken from ${displayPath(dirname(path))}`)
    return path
  }

  private elsewhere(
    request: Request,
    notices: Notice[],
    note: (reason: string) => void,
  ): string | undefined {
    if (!this.discovered)
      this.discovered = this.checkout.files.filter((path) =>
        CATALOG_NAME.test(basename(madeFrom(path))),
      )
    const distance = (path: string): number => relativePath(request.folder, path).split('/').length
    const catalogs = this.discovered.toSorted((left, right) => distance(left) - distance(right))
    const listed = this.inCatalogs(catalogs, request, notices, true)
    if (listed) {
      note(
        `files are found through the catalog ${displayPath(listed.catalog)}; --catalog names another`,
      )
      return listed.path
    }
    const [only, other] = request.isSearchable
      ? this.namesakes(request.systemId, request.folder)
      : []
    if (!only || other) return undefined
    note(`${request.systemId} is taken to be ${displayPath(only)}; --root names another folder`)
    return only
  }

  /** The files of the checkout that a reference may mean, by their name. */
  namesakes(systemId: string, folder: string): string[] {
    if (!systemId) return []
    const found = [systemId, ...templatesOf(systemId)].map((name) =>
      this.checkout.candidates(name, folder),
    )
    return found.find((paths) => paths.length) ?? []
  }

  /** A catalog that the user did not name is not followed out of the allowed folders. */
  private inCatalogs(
    paths: string[],
    id: ExternalId,
    notices: Notice[],
    isDiscovered = false,
  ): { path: string; catalog: string } | undefined {
    const seen = new Set<string>()
    const isAtAddress = (): boolean =>
      id.systemId !== '' && this.disk.find(id.systemId, id.folder) !== undefined
    const fileFor = (reference: string, folder: string): string | undefined =>
      this.disk.findAllowed([reference, ...templatesOf(reference)], [folder]) ??
      (isDiscovered ? undefined : this.disk.find(reference, folder))
    const search = (named: string): string | undefined => {
      const catalog = realPath(named) ?? named
      if (seen.has(catalog)) return undefined
      seen.add(catalog)
      const content = memo(this.catalogs, catalog, () => this.readOptional(catalog))
      const matches = lookUpIn(content, id, isAtAddress())
      let found: string | undefined
      for (const { reference, folder, isCatalog } of matches)
        found ??= isCatalog ? search(pathOf(reference, folder)) : fileFor(reference, folder)
      for (const next of content.next) found ??= search(next)
      // Warn of a discovered catalog's skipped entries only if that catalog supplied the file.
      if (found || !isDiscovered) extend(notices, content.passedOver)
      return found
    }
    for (const catalog of paths) {
      const path = search(catalog)
      if (path) return { path, catalog }
    }
    return undefined
  }

  private readGiven(path: string): Catalog {
    try {
      return readCatalog(decode(path, readFileSync(path)))
    } catch (error) {
      if (error instanceof Unreadable) refuse(error.ruleId, error.message, error.where)
      if (errorCode(error)) refuse('unreadable', cannotRead(path, error), path)
      throw error
    }
  }

  /** The OASIS rule is that a catalog which cannot be read counts as empty. */
  private readOptional(path: string): Catalog {
    try {
      return readCatalog(decode(path, this.disk.read(path, path)))
    } catch (error) {
      if (error instanceof Unreadable || error instanceof MigrateError) return emptyCatalog()
      throw error
    }
  }
}
