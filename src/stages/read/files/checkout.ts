// Looks through the allowed folders for a file that is not where the source says. A build would
// have had a search path for it.
import { type Dirent, readdirSync, readFileSync, statSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { compareText, groupBy } from '../../../base/common/collections.js'
import { isInside, relativePath } from '../../../base/common/paths.js'
import { RECORD_NAME } from '../../../base/model/files.js'
import { decodeUrl } from '../../../base/web/urls.js'
import { type Disk, realPath } from './disk.js'
import { languageInPath, languageNamed } from './languages.js'

/** A converted book holds copies, which must not pass for the source on the next run. */
function isConverted(entries: Dirent[]): boolean {
  const has = (name: string): boolean => entries.some((entry) => entry.name === name)
  return (
    !entries.some(({ name }) => /\.(xml|sgml?|docbook|dbk)$/.test(name)) &&
    (has(RECORD_NAME) || has('book.toml'))
  )
}

export function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true })
  } catch {
    // What cannot be searched offers nothing, and the file is then reported as missing.
    return []
  }
}

const isPassedOver = ({ name }: Dirent): boolean => name.startsWith('.') || name === 'node_modules'

function segmentsOf(path: string): string[] {
  return path.split(/[/\\]/).filter((part) => !/^\.{0,2}$/.test(part))
}

function commonLength(left: string[], right: string[]): number {
  const index = left.findIndex((part, at) => part !== right[at])
  return index < 0 ? left.length : index
}

function keepBest(paths: string[], score: (path: string) => number): string[] {
  const best = paths.reduce((most, path) => Math.max(most, score(path)), Number.NEGATIVE_INFINITY)
  return paths.filter((path) => score(path) === best)
}

function haveSameBytes(left: string, right: string): boolean {
  try {
    return (
      statSync(left).size === statSync(right).size && readFileSync(left).equals(readFileSync(right))
    )
  } catch {
    return false
  }
}

/** How well a file's place fits a reference from `folder`: by nearness, then by the folders that it names. */
export function fitOf(path: string, reference: string, folder: string): number {
  const own = segmentsOf(dirname(path))
  const named = commonLength(segmentsOf(dirname(reference)).reverse(), own.toReversed())
  return 1000 * commonLength(segmentsOf(folder), own) + named
}

export class Checkout {
  private listed: string[] | undefined
  private byName: Map<string, string[]> | undefined

  /** `outputs` are the folders that this run writes to or compares with. */
  constructor(
    private readonly disk: Disk,
    private readonly outputs: string[] = [],
  ) {}

  /** Every file that may be read. Listed on first use, since most manuals miss nothing. */
  get files(): string[] {
    if (this.listed) return this.listed
    const { roots } = this.disk
    const skipped = this.outputs
      .map(realPath)
      .filter((path) => !roots.some((root) => path && isInside(path, root)))
    const found = new Set<string>()
    const list = (folder: string): void => {
      const entries = entriesOf(folder)
      if (
        skipped.includes(folder) ||
        (isConverted(entries) && !roots.some((root) => isInside(folder, root)))
      )
        return
      for (const entry of entries) {
        if (isPassedOver(entry)) continue
        const path = join(folder, entry.name)
        if (entry.isDirectory() && !roots.includes(path)) list(path)
        else if (entry.isFile()) found.add(path)
      }
    }
    for (const root of roots) if (this.disk.allows(root)) list(root)
    this.listed = [...found].sort(compareText)
    return this.listed
  }

  /**
   * The files that a reference may mean: the best match of its path, nearest to `folder`, in the
   * manual's language or else English. Several are returned only if their contents differ.
   */
  candidates(reference: string, folder: string, language = 'en'): string[] {
    this.byName ??= groupBy(this.files, (path) => basename(path).normalize().toLowerCase())
    const wanted = segmentsOf(decodeUrl(reference).normalize()).reverse()
    let paths = this.byName.get(wanted[0]?.toLowerCase() ?? '') ?? []
    const here = segmentsOf(folder)
    const wayTo = (path: string): string => relativePath(folder, dirname(path))
    const own = [language, languageNamed(basename(folder)) ?? 'en', 'en'].map((tag) =>
      tag.slice(0, 2),
    )
    const languageAt = (path: string): string => {
      const { language = 'en', place = '' } = languageInPath(`${wayTo(path)}/`) ?? {}
      // `mk/` with Makefiles is not Macedonian, nor `pl/` with Perl Polish.
      const isOfProgram =
        place && entriesOf(join(folder, place)).some(({ name }) => name.endsWith(`.${language}`))
      return isOfProgram ? 'en' : language.slice(0, 2)
    }
    // A translation's copy is in the wrong language, unless the reference itself names that.
    paths = paths.filter(
      (path) =>
        own.includes(languageAt(path)) ||
        languageInPath(reference)?.language.startsWith(languageAt(path)),
    )
    paths = keepBest(paths, (path) => commonLength(wanted, segmentsOf(path).reverse()))
    paths = keepBest(paths, (path) => commonLength(here, segmentsOf(dirname(path))))
    paths = keepBest(paths, (path) => -own.indexOf(languageAt(path)))
    const [nearest] = paths.sort(
      (left, right) => segmentsOf(left).length - segmentsOf(right).length,
    )
    return nearest && paths.every((path) => path === nearest || haveSameBytes(path, nearest))
      ? [nearest]
      : paths
  }

  foldersIn(folder: string): string[] {
    const entries = entriesOf(folder).filter((entry) => entry.isDirectory() && !isPassedOver(entry))
    return entries.map(({ name }) => join(folder, name)).sort(compareText)
  }

  /** The ancestors of a folder that may be read, nearest first. */
  foldersAbove(folder: string): string[] {
    const parent = dirname(folder)
    return parent !== folder && this.disk.allows(parent)
      ? [parent, ...this.foldersAbove(parent)]
      : []
  }
}
