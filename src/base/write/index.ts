// Writes a book or a page, and never over what is someone else’s.

import { accessSync, constants, existsSync, readFileSync } from 'node:fs'
import { basename, dirname } from 'node:path'
import { refuse } from '../messages/messages.js'
import { comparable, type Files, RECORD_NAME } from '../model/files.js'
import type { Changes } from './changes.js'
import { explainFailure, inspect, makeFolder, replaceFile } from './folder.js'
import { planChanges, type Standing } from './plan.js'
import { checksumsOf, formatRecord, readRecord } from './record.js'

export interface Written {
  written: number
  unchanged: number
  removed: number
}

export interface Plan extends Changes {
  /** How many files stay as they are. */
  unchanged: number
}

export function writtenBy({ write, remove, unchanged }: Plan): Written {
  return { written: write.size, unchanged, removed: remove.length }
}

/** What brings a folder up to date. Only what its record vouches for may be replaced. */
export function planBook(files: Files, folder: string, force: boolean): Plan {
  return explainFailure(folder, () => {
    const hasRecord = inspect(folder, RECORD_NAME)
    const { files: before, earlier: history } = readRecord(folder, force)
    const standingOf = (path: string, found: string): Standing => {
      if (!before.has(path)) return 'foreign'
      return before.get(path)?.includes(found) ? 'replaceable' : 'edited'
    }
    const earlier = [...before.keys()]
    const { write, remove } = planChanges({ folder, files, earlier, standingOf, force })

    // An identical image that no run wrote may be the source's own file, so it is not recorded.
    const own = [...files].filter(
      ([path, content]) => typeof content === 'string' || write.has(path) || before.has(path),
    )
    const text = formatRecord(checksumsOf(new Map(own)))
    const isCurrent = hasRecord && !write.size && text === formatRecord(before, history)
    const record = isCurrent ? undefined : new Map([[RECORD_NAME, text]])
    return { folder, write, remove, record, unchanged: files.size - write.size }
  })
}

/** Whether a file is there. Refuses a symlink, and anything else that a file cannot replace. */
export function isFileAt(path: string): boolean {
  return explainFailure(path, () => inspect(dirname(path), basename(path)) !== undefined)
}

/** Refuses to overwrite a file that `isOurs` does not recognise. A single file has no record. */
export function checkReplaceable(
  path: string,
  isOurs: (content: Buffer) => boolean,
  force: boolean,
): void {
  explainFailure(path, () => {
    if (!isFileAt(path) || force || isOurs(readFileSync(path))) return
    refuse(
      'would-overwrite',
      'this file exists with other content; move it away, or pass --force to overwrite it',
      path,
    )
  })
}

/** Refuses at once a file that could not be written at the end of the run. */
export function checkWritable(path: string): void {
  explainFailure(path, () => {
    makeFolder(dirname(path))
    accessSync(dirname(path), constants.W_OK)
  })
}

export function writeFile(path: string, content: string): void {
  isFileAt(path)
  explainFailure(path, () => replaceFile(path, content))
}

export function planPage(markdown: string, path: string, force: boolean): Plan {
  const isSame = (content: Buffer): boolean =>
    comparable('.md', content).equals(Buffer.from(markdown))
  checkReplaceable(path, isSame, force)
  const isCurrent = existsSync(path) && isSame(readFileSync(path))
  const write: Files = new Map(isCurrent ? [] : [[basename(path), markdown]])
  return { folder: dirname(path), write, remove: [], unchanged: Number(isCurrent) }
}
