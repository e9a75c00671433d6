// Writes a book or a page, and never over what is someone else’s.
import { accessSync, constants, existsSync, readFileSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import type { VFileMessage } from 'vfile-message'
import { createMessage, MigrateError, refuse } from '../messages/messages.js'
import { comparable, type Files, RECORD_NAME } from '../model/files.js'
import type { Changes } from './changes.js'
import { explainFailure, inspect, makeFolder, renamedInCase, replaceFile } from './folder.js'
import { checksumAt } from './journal.js'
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

function wouldOverwrite(
  folder: string,
  path: string,
  isRecorded: boolean,
  isWanted: boolean,
): VFileMessage {
  const cause = isRecorded
    ? 'this file was edited since the last run, so nothing was changed; pass --base to merge,'
    : 'docbook-migrate did not write this file, so nothing was changed;'
  const reason = `${cause} move it away, or pass --force to ${isWanted ? 'overwrite' : 'delete'} it`
  return createMessage('error', 'would-overwrite', reason, join(folder, path))
}

/** What brings a folder up to date. Refuses if that would cost someone's work. */
export function planBook(files: Files, folder: string, force: boolean): Plan {
  return explainFailure(folder, () => {
    const hasRecord = inspect(folder, RECORD_NAME)
    const recorded = readRecord(folder, force)
    const before = recorded.files
    const after = checksumsOf(files)
    const write: Files = new Map()
    const remove: string[] = []
    const errors: VFileMessage[] = []
    const renamed = renamedInCase(folder, files, before.keys())

    for (const path of new Set([...files.keys(), ...before.keys()])) {
      const content = files.get(path)
      const found = renamed.has(path) ? undefined : checksumAt(folder, path)
      if (found && after.get(path)?.includes(found)) {
        // An identical image that no run wrote may be the source's own file, so it is not recorded.
        if (typeof content !== 'string' && !before.has(path)) after.delete(path)
        continue
      }
      if (content !== undefined) write.set(path, content)
      else if (found) remove.push(path)
      if (found && !force && !before.get(path)?.includes(found))
        errors.push(wouldOverwrite(folder, path, before.has(path), files.has(path)))
    }
    if (errors.length) throw new MigrateError(errors)

    const text = formatRecord(after)
    const isCurrent = hasRecord && !write.size && text === formatRecord(before, recorded.earlier)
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
