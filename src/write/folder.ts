import {
  lstatSync,
  mkdirSync,
  readdirSync,
  renameSync,
  rmdirSync,
  rmSync,
  type Stats,
  writeFileSync,
} from 'node:fs'
import { dirname, join, posix } from 'node:path'
import type { Files } from '../model/files.js'
import { MigrateError, refuse } from '../model/messages.js'
import { errorCode, isPlainRelative } from '../model/paths.js'

const STAGING = '.docbook-migrate.tmp'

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

/** What is at a path in the folder. Refuses a path that leads through a symlink or a file. */
export function inspect(folder: string, path: string): Stats | undefined {
  if (!isPlainRelative(path)) refuse('unsafe-path', `${path} would leave the folder`, folder)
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

function removeEmptyFolders(folder: string, path: string): void {
  for (let parent = posix.dirname(path); parent !== '.'; parent = posix.dirname(parent)) {
    if (readdirSync(join(folder, parent)).length) return
    rmdirSync(join(folder, parent))
  }
}

export interface Changes {
  /** Put in place before anything else. */
  first?: Files
  remove: string[]
  write: Files
  /** Put in place once all else is done. */
  last?: Files
}

/** Writes everything aside first, then moves it into place, so that no file is ever half there. */
export function applyChanges(folder: string, { first, remove, write, last }: Changes): void {
  const staging = join(folder, STAGING)
  rmSync(staging, { recursive: true, force: true })
  if (!remove.length && !write.size && !last?.size) return
  mkdirSync(staging, { recursive: true })
  let count = 0
  const stage = (files: Files = new Map()): (() => void) => {
    const moves = [...files].map(([path, content]): [string, string] => {
      const staged = join(staging, String(count++))
      writeFileSync(staged, content)
      return [staged, join(folder, path)]
    })
    return () => {
      for (const [staged, target] of moves) {
        mkdirSync(dirname(target), { recursive: true })
        renameSync(staged, target)
      }
    }
  }
  try {
    const [placeFirst, placeFiles, placeLast] = [stage(first), stage(write), stage(last)]
    placeFirst()
    // Before the new files, since one may differ from a stale one only in case.
    for (const path of remove) {
      rmSync(join(folder, path))
      removeEmptyFolders(folder, path)
    }
    placeFiles()
    placeLast()
  } finally {
    rmSync(staging, { recursive: true, force: true })
  }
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
