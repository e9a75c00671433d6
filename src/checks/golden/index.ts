import { isUtf8 } from 'node:buffer'
import { existsSync, readFileSync, statSync } from 'node:fs'
import { basename, dirname, join, posix } from 'node:path'
import { compareText } from '../../base/common/collections.js'
import { gitWorkTree, isInside, realFolder, relativePath } from '../../base/common/paths.js'
import { walkFolder } from '../../base/disk/walk-folder.js'
import { refuse } from '../../base/messages/messages.js'
import { comparable, type Files, GOLDEN_RECORD_NAME, isTextFile } from '../../base/model/files.js'
import type { Difference } from '../../base/model/run.js'
import type { Changes } from '../../base/write/changes.js'
import { inspect, renamedInCase } from '../../base/write/folder.js'
import { formatRecord } from '../../base/write/record.js'
import { TARGETS } from '../../targets/index.js'
import { goldenRecord, keptIn, recordFor } from './ownership.js'
import { formatPatch, type Hunk, hunksBetween } from './patch.js'

export interface FileDiff extends Difference {
  /** Absent for a binary file. */
  hunks: Hunk[] | undefined
  /** The path that a patch has for it. */
  name: string
  /** What is on disk, and what should be. */
  stored: Buffer | undefined
  after: Buffer | undefined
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

export function goldenPaths({ files, folder, isPartial }: Comparison): string[] {
  if (!existsSync(folder)) return []
  if (!statSync(folder).isDirectory()) {
    refuse('not-golden', 'this is a file; give a golden folder, or a .md file for one page', folder)
  }
  if (isPartial) return []
  const skips = (path: string): boolean =>
    TARGETS.some(({ builder }) => builder?.outputFolder === path && files.has(builder.settingsFile))
  const kept = new Set(keptIn(goldenRecord(folder, true), files))
  return [...walkFolder(folder, skips)].map(([path]) => path).filter((path) => !kept.has(path))
}

/** The folder that a patch's paths start from. In a work tree, git reads them from its top. */
export function patchBase(folder: string): string {
  const cwd = process.cwd()
  const near = gitWorkTree(cwd) ?? cwd
  // Git follows no symlinks.
  const golden = realFolder(folder)
  return isInside(near, golden) ? near : (gitWorkTree(golden) ?? golden)
}

/** The patch that updates the golden folder's record to match the patched files. */
export function recordPatch({ files, folder, isPartial }: Comparison): string {
  const record = isPartial ? undefined : goldenRecord(folder, true)
  if (!record) return ''
  const wanted = new Map([
    [GOLDEN_RECORD_NAME, formatRecord(recordFor(files, keptIn(record, files)))],
  ])
  return compare({ files: wanted, folder, isPartial: true })[0]?.patch ?? ''
}

/** The files that differ. Line endings are no difference, since git may change them. */
export function compare(comparison: Comparison, existing = goldenPaths(comparison)): FileDiff[] {
  const { files, folder } = comparison
  const renamed = renamedInCase(folder, files, existing)
  const prefix = relativePath(patchBase(folder), realFolder(folder))
  return [...new Set([...files.keys(), ...existing])]
    .sort(compareText)
    .flatMap((path): FileDiff[] => {
      const content = files.get(path)
      const isThere = inspect(folder, path) && !renamed.has(path)
      const stored = isThere ? readFileSync(join(folder, path)) : undefined
      const before = stored && comparable(path, stored)
      const after = content === undefined ? undefined : comparable(path, content)
      if (before && after?.equals(before)) return []
      const isText =
        isTextFile(path) &&
        [before, after].every((side) => !side || (isUtf8(side) && !side.includes(0)))
      const hunks = isText ? hunksBetween(String(before ?? ''), String(after ?? '')) : undefined
      const name = posix.join(prefix, path)
      const patch = formatPatch([name, name], stored, after, hunks)
      return [
        {
          path,
          status: before ? (after ? 'changed' : 'missing') : 'new',
          patch,
          hunks,
          name,
          stored,
          after,
        },
      ]
    })
}

/** What a plan would change, and the patch that keeps the folder's record true with it. */
export function preview(changes: Changes): { files: FileDiff[]; recordPatch: string } {
  const { folder } = changes
  const diffs = (files: Files, removed: string[]): FileDiff[] =>
    compare({ files, folder, isPartial: true }, removed)
  const [record] = diffs(changes.record ?? new Map(), [])
  return { files: diffs(changes.write, changes.remove), recordPatch: record?.patch ?? '' }
}
