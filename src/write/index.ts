// Writes a book or a page, and never over what is someone else’s.
import { existsSync, readFileSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { createMessage, MigrateError, refuse } from '../messages/messages.js'
import { comparable, type Files, RECORD_NAME } from '../model/files.js'
import { applyChanges, type Changes } from './changes.js'
import { checkPath, explainFailure, inspect, renamedInCase, replaceFile } from './folder.js'
import { checksum, checksumsOf, formatRecord, readRecord, type WrittenFiles } from './record.js'

export interface Written {
  written: number
  unchanged: number
  removed: number
}

/** What a run is about to change in a folder. */
export interface Plan {
  folder: string
  changes: Changes
  unchanged: number
}

export function writtenBy({ changes, unchanged }: Plan): Written {
  return { written: changes.write.size, unchanged, removed: changes.remove.length }
}

export function carryOut({ folder, changes }: Plan): void {
  explainFailure(folder, () => applyChanges(folder, changes))
}

/** What brings a folder up to date. Refuses if that would cost someone's work. */
export function planBook(files: Files, folder: string, force: boolean): Plan {
  return explainFailure(folder, () => {
    const hasRecord = inspect(folder, RECORD_NAME)
    const isNew = !hasRecord && !existsSync(folder)
    const before = readRecord(folder, force)
    const after = checksumsOf(files)
    const write: Files = new Map()
    const remove: string[] = []
    const conflicts: string[] = []
    // If the run is killed, each file is the old one or the new one. This record allows both.
    const during = new Map(after)
    const renamed = renamedInCase(folder, files, before.keys())
    for (const [path, old] of renamed) before.get(old)?.push(...(before.get(path) ?? []))

    for (const path of new Set([...files.keys(), ...before.keys()])) {
      const content = files.get(path)
      const isThere = !isNew && inspect(folder, path) && !renamed.has(path)
      if (isNew) checkPath(folder, path)
      const found = isThere && checksum(path, readFileSync(join(folder, path)))
      if (found && after.get(path)?.includes(found)) {
        // An identical asset that no run wrote may be the source's own file, so never record it as
        // ours.
        if (typeof content !== 'string' && !before.has(path))
          for (const sums of [during, after]) sums.delete(path)
        continue
      }
      if (content !== undefined) write.set(path, content)
      else if (found) remove.push(path)
      if (!found) continue
      if (!before.get(path)?.includes(found)) conflicts.push(path)
      during.set(path, [found, ...(after.get(path) ?? [])])
    }
    if (conflicts.length && !force) {
      throw new MigrateError(
        conflicts.map((path) => {
          const cause = before.has(path)
            ? 'this file was edited since the last run'
            : 'docbook-migrate did not write this file'
          const loss = files.has(path) ? 'overwrite' : 'delete'
          const reason = `${cause}, so nothing was changed; ${before.has(path) ? 'pass --base to merge, ' : ''}move it away, or pass --force to ${loss} it`
          return createMessage('error', 'would-overwrite', reason, join(folder, path))
        }),
      )
    }

    const record = (sums: WrittenFiles): Files => new Map([[RECORD_NAME, formatRecord(sums)]])
    const isCurrent = hasRecord && !write.size && formatRecord(before) === formatRecord(after)
    const last = isCurrent ? undefined : record(after)
    const changes = { first: record(during), remove, write, last }
    return { folder, changes, unchanged: files.size - write.size }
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
  return { folder: dirname(path), changes: { remove: [], write }, unchanged: Number(isCurrent) }
}
