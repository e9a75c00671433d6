import {
  chmodSync,
  lstatSync,
  mkdirSync,
  renameSync,
  rmdirSync,
  rmSync,
  type Stats,
  writeFileSync,
} from 'node:fs'
import { dirname, join, posix } from 'node:path'
import { errorCode, isPlainRelative } from '../common/paths.js'
import { isFolder } from '../disk/walk-folder.js'
import { MigrateError, refuse } from '../messages/messages.js'
import type { Files } from '../model/files.js'

/** The folder in which runs keep their locks, and the files that are not in place yet. */
export const SCRATCH = '.docbook-migrate.tmp'

const ADVICE: Record<string, string> = {
  ENOSPC: 'the disk is full; free some space',
  EDQUOT: 'the disk quota is used up; free some space',
  EFBIG: 'a file is larger than the system allows; raise the limit',
  EACCES: 'permission is denied; check who may write there',
  EPERM: 'permission is denied; check who may write there',
  EROFS: 'the file system is read-only; choose another folder',
  ENOTDIR: 'a part of the path is a file; choose another folder',
  EEXIST: 'a part of the path is a file; choose another folder',
  ENOENT: 'the folder cannot be made; choose another',
  EISDIR: 'a folder has that name; choose another',
}

/** Runs disk work, and turns a failure of the system into a message that says what to do. */
export function explainFailure<Result>(path: string, work: () => Result): Result {
  try {
    return work()
  } catch (error) {
    const code = errorCode(error)
    if (error instanceof MigrateError || !code) throw error
    return refuse(
      'write-failed',
      `cannot write here: ${ADVICE[code] ?? `${code}; check the disk`}, then run again`,
      path,
    )
  }
}

function checkPath(folder: string, path: string): void {
  if (!isPlainRelative(path)) refuse('unsafe-path', `${path} would leave the folder`, folder)
}

/** What is at a path in the folder. Refuses a path that leads through a symlink or a file. */
export function inspect(folder: string, path: string): Stats | undefined {
  checkPath(folder, path)
  let stats: Stats | undefined
  let current = folder
  for (const part of path.split('/')) {
    if (stats && !stats.isDirectory()) {
      refuse('in-the-way', 'a folder must go where this file is; move it', current)
    }
    current = join(current, part)
    stats = lstatSync(current, { throwIfNoEntry: false })
    if (!stats) return undefined
    if (stats.isSymbolicLink()) {
      refuse('symlink', 'this is a symlink, and nothing is written through one; remove it', current)
    }
  }
  if (!stats?.isFile()) refuse('in-the-way', 'a file must go where this is; move it', current)
  return stats
}

/** Whether two paths name one file, as those that differ in case do on macOS and Windows. */
function isOneFile(folder: string, left: string, right: string): boolean {
  const [one, other] = [left, right].map((path) =>
    lstatSync(join(folder, path), { bigint: true, throwIfNoEntry: false }),
  )
  return one !== undefined && one.ino === other?.ino && one.dev === other.dev
}

/** Maps a wanted path to an old one that differs only in case and is the same file on this disk. */
export function renamedInCase(
  folder: string,
  wanted: Files,
  old: Iterable<string>,
): Map<string, string> {
  const stale = new Map(
    [...old].filter((path) => !wanted.has(path)).map((path) => [path.toLowerCase(), path]),
  )
  const renamed = new Map<string, string>()
  for (const path of wanted.keys()) {
    const twin = stale.get(path.toLowerCase())
    if (twin && isOneFile(folder, path, twin)) renamed.set(path, twin)
  }
  return renamed
}

/** Whether a step worked, where its failure is no reason to stop. */
export function attempt(step: () => void): boolean {
  try {
    step()
    return true
  } catch {
    return false
  }
}

/**
 * Makes a folder and its parents, and returns those that it made, outermost first. Node's own
 * `recursive` never returns where the system refuses a folder with ENOENT, as in /proc.
 */
export function makeFolder(path: string): string[] {
  if (isFolder(path)) return []
  const made = dirname(path) === path ? [] : makeFolder(dirname(path))
  try {
    mkdirSync(path)
    return [...made, path]
  } catch (error) {
    // Another run may just have made it.
    if (isFolder(path)) return made
    throw error
  }
}

export function removeIfEmpty(folder: string): boolean {
  return attempt(() => rmdirSync(folder))
}

export function removeEmptyParents(folder: string, path: string): void {
  const parent = posix.dirname(path)
  if (parent !== '.' && removeIfEmpty(join(folder, parent))) removeEmptyParents(folder, parent)
}

/** Writes a new file with the mode of `model`, if there is such a file. */
export function writeLike(path: string, content: string | Uint8Array, model: string): void {
  const mode = lstatSync(model, { throwIfNoEntry: false })?.mode
  writeFileSync(path, content, { flag: 'wx', mode })
  // The umask may have taken bits away.
  if (mode !== undefined) attempt(() => chmodSync(path, mode))
}

/** Replaces one file in a single step. */
export function replaceFile(path: string, content: string): void {
  const staged = `${path}.${process.pid}${SCRATCH}`
  makeFolder(dirname(path))
  try {
    rmSync(staged, { force: true })
    writeLike(staged, content, path)
    renameSync(staged, path)
  } finally {
    rmSync(staged, { force: true })
  }
}
