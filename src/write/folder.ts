import { lstatSync, mkdirSync, renameSync, rmSync, type Stats, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { errorCode, isPlainRelative } from '../common/paths.js'
import { MigrateError, refuse } from '../messages/messages.js'
import type { Files } from '../model/files.js'

export const STAGING = '.docbook-migrate.tmp'

const ADVICE: Record<string, string> = {
  ENOSPC: 'the disk is full; free some space',
  EDQUOT: 'the disk quota is used up; free some space',
  EFBIG: 'a file is larger than the system allows; raise the limit',
  EACCES: 'permission is denied; check who may write there',
  EPERM: 'permission is denied; check who may write there',
  EROFS: 'the file system is read-only; choose another folder',
  ENOTDIR: 'a part of the path is a file; choose another folder',
  EEXIST: 'a part of the path is a file; choose another folder',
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

export function checkPath(folder: string, path: string): void {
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

/** Replaces one file in a single step. */
export function replaceFile(path: string, content: string): void {
  const staged = `${path}${STAGING}`
  mkdirSync(dirname(path), { recursive: true })
  try {
    rmSync(staged, { force: true })
    writeFileSync(staged, content)
    renameSync(staged, path)
  } finally {
    rmSync(staged, { force: true })
  }
}
