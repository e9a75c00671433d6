import { isUtf8 } from 'node:buffer'
import { existsSync, readFileSync, statSync } from 'node:fs'
import { basename, dirname, join, resolve } from 'node:path'
import { compareText } from '../model/collections.js'
import { comparable, type Files, isMedia, isTextFile, RECORD_NAME } from '../model/files.js'
import { refuse } from '../model/messages.js'
import { isInside, relativePath } from '../model/paths.js'
import { walkFolder } from '../model/walk-folder.js'
import { applyChanges, explainFailure, inspect } from '../write/folder.js'
import type { Difference } from './difference.js'
import { formatPatch, type Hunk, hunksBetween } from './patch.js'

export interface FileDiff extends Difference {
  /** Absent for a binary file. */
  hunks: Hunk[] | undefined
}

/** A conversion, and the folder that it should equal. */
export interface Comparison {
  files: Files
  folder: string
  /** Whether other files in the folder are no concern of this conversion. */
  isPartial: boolean
}

/** A single page is compared with the file named, or with its own name in the folder named. */
export function pageComparison(files: Files, golden: string): Comparison {
  if (!golden.endsWith('.md')) return { files, folder: golden, isPartial: true }
  const renamed: Files = new Map([...files.values()].map((content) => [basename(golden), content]))
  return { files: renamed, folder: dirname(golden), isPartial: true }
}

function goldenPaths({ files, folder, isPartial }: Comparison): string[] {
  if (!existsSync(folder)) return []
  if (!statSync(folder).isDirectory()) {
    refuse('not-golden', 'this is a file; give a golden folder, or a .md file for one page', folder)
  }
  if (isPartial) return []
  // `book/` is where mdBook builds.
  const skips = (path: string): boolean => path === 'book' && files.has('book.toml')
  return [...walkFolder(folder, skips)].map(([path]) => path)
}

/** The files that differ. Line endings are no difference, since git may change them. */
export function compare(comparison: Comparison): FileDiff[] {
  const { files, folder } = comparison
  const existing = goldenPaths(comparison)
  const cwd = process.cwd()
  const base = isInside(cwd, resolve(folder)) ? cwd : folder
  return [...new Set([...files.keys(), ...existing])]
    .sort(compareText)
    .flatMap((path): FileDiff[] => {
      const content = files.get(path)
      const isThere = inspect(folder, path)
      const before = isThere ? comparable(path, readFileSync(join(folder, path))) : undefined
      const after = content === undefined ? undefined : comparable(path, content)
      if (before && after?.equals(before)) return []
      const isText =
        isTextFile(path) &&
        [before, after].every((side) => !side || (isUtf8(side) && !side.includes(0)))
      const hunks = isText ? hunksBetween(String(before ?? ''), String(after ?? '')) : undefined
      const patch = formatPatch(relativePath(base, join(folder, path)), before, after, hunks)
      return [{ path, status: before ? (after ? 'changed' : 'missing') : 'new', patch, hunks }]
    })
}

/** Why a folder cannot be a golden folder, if it plainly is not. */
function objection(comparison: Comparison): string | undefined {
  if (existsSync(join(comparison.folder, RECORD_NAME)))
    return 'it is an output folder, whose pages may have been edited'
  const paths = goldenPaths(comparison)
  if (!paths.length) return undefined
  const foreign = paths.find((path) => !/\.md$|^book\.toml$/.test(path) && !isMedia(path))
  if (foreign) return `it holds ${foreign}, which no conversion makes`
  const signs = [
    ['book.toml', 'src/SUMMARY.md'],
    ['README.md', 'index.md'],
  ]
  const isBook = signs.some((sign) => sign.every((path) => paths.includes(path)))
  // A first update that was killed leaves only files of this conversion.
  const isUnfinished = (): boolean => compare(comparison).every(({ status }) => status === 'new')
  return isBook || isUnfinished() ? undefined : 'it has no book.toml and src/SUMMARY.md'
}

/** Stops an update that would destroy what is not golden. */
export function checkUpdatable(comparison: Comparison): void {
  const reason = objection(comparison)
  if (!reason) return
  refuse(
    'not-golden',
    `this is not a golden folder: ${reason}; name an empty or new folder`,
    comparison.folder,
  )
}

export function update({ files, folder }: Comparison, differences: FileDiff[]): void {
  explainFailure(folder, () => {
    const paths = new Set(differences.map(({ path }) => path))
    for (const path of paths) inspect(folder, path)
    const write: Files = new Map([...files].filter(([path]) => paths.has(path)))
    applyChanges(folder, { write, remove: [...paths].filter((path) => !files.has(path)) })
  })
}
