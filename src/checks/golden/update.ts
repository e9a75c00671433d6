// Brings golden files up to date, unless that would cost someone's work.
import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import type { VFileMessage } from 'vfile-message'
import { createMessage, MigrateError, refuse } from '../../base/messages/messages.js'
import { type Files, GOLDEN_RECORD_NAME, RECORD_NAME } from '../../base/model/files.js'
import { isMedia } from '../../base/web/media.js'
import type { Changes } from '../../base/write/changes.js'
import { checksum, formatRecord } from '../../base/write/record.js'
import { textAt } from '../../targets/commonmark/generated.js'
import { TARGETS } from '../../targets/index.js'
import { type Comparison, type FileDiff, goldenPaths } from './index.js'
import { generatedByForm, goldenRecord, keptIn, recordFor } from './ownership.js'

/** Whether `golden` is a version of `page`: the first heading or half its words match. */
function isStateOf(golden: string, page: string): boolean {
  const [heading, ownHeading] = [golden, page].map((text) => /^#+ .*/m.exec(text)?.[0])
  if (heading !== undefined && heading === ownHeading) return true
  const [words = [], ownWords] = [golden, page].map((text) => text.match(/\S+/g) ?? [])
  const known = new Set(ownWords)
  return 2 * words.filter((word) => known.has(word)).length >= words.length
}

const REMEDY = 'name an empty or new folder'

function notGolden(reason: string, folder: string): never {
  return refuse('not-golden', `this is not a golden folder: ${reason}`, folder)
}

/** What an update does to a folder, and what it has to say. */
export interface Update {
  changes: Changes
  /** The files that it leaves, although the conversion no longer makes them. */
  kept: string[]
  warnings: VFileMessage[]
}

function refuseForeign(paths: string[], { files, folder }: Comparison): void {
  const errors = paths.map((path) => {
    const loss = files.has(path) ? 'overwrite' : 'delete'
    const reason = `docbook-migrate did not write this file, so nothing was changed; move it away, or pass --force to ${loss} it`
    return createMessage('error', 'would-overwrite', reason, join(folder, path))
  })
  if (errors.length) throw new MigrateError(errors)
}

function isOfBook(path: string): boolean {
  return (
    path.endsWith('.md') ||
    isMedia(path) ||
    TARGETS.some(({ builder }) => builder?.settingsFile === path)
  )
}

function planBook(comparison: Comparison, write: Files, atRisk: string[], force: boolean): Update {
  const { files, folder } = comparison
  const paths = goldenPaths(comparison)
  const record = goldenRecord(folder, force)
  const generated = generatedByForm(folder, new Set(paths))
  const other = paths.find(
    (path) => !isOfBook(path) && !files.has(path) && !generated.has(path) && !record?.has(path),
  )
  if (other) notGolden(`it holds ${other}, which no conversion makes; ${REMEDY}`, folder)

  const sumAt = (path: string): string => checksum(path, readFileSync(join(folder, path)))
  const unproven = force ? [] : atRisk.filter((path) => !record?.get(path)?.includes(sumAt(path)))
  if (unproven.length && !record && !generated.size)
    notGolden(
      `docbook-migrate did not write ${unproven[0]}; ${REMEDY}, or pass --force to replace its pages`,
      folder,
    )
  // A changed page may be replaced, as the user asked. A file is deleted only if the record proves
  // that we wrote it.
  const isForeign = (path: string): boolean =>
    files.has(path)
      ? !generated.has(path) || (record !== undefined && !record.get(path)?.length)
      : !generated.has(path) && !record?.has(path)
  refuseForeign(unproven.filter(isForeign), comparison)

  const kept = unproven.filter((path) => !files.has(path))
  const keptBefore = keptIn(record, files).filter((path) => existsSync(join(folder, path)))
  const after = recordFor(files, [...keptBefore, ...kept])
  const text = formatRecord(after)
  const isCurrent = !write.size && record && formatRecord(record) === text
  const remove = atRisk.filter((path) => !after.has(path))
  const reason =
    'the conversion no longer makes this file, but nothing proves that docbook-migrate wrote it, so it is kept; delete it if it is stale'
  return {
    changes: {
      folder,
      write,
      remove,
      record: isCurrent ? undefined : new Map([[GOLDEN_RECORD_NAME, text]]),
    },
    kept,
    warnings: kept.map((path) => createMessage('warning', 'kept-file', reason, join(folder, path))),
  }
}

/** Works out an update, and refuses one that would destroy what is not golden. */
export function planUpdate(
  comparison: Comparison,
  differences: FileDiff[],
  force: boolean,
): Update {
  const { files, folder, isPartial } = comparison
  if (existsSync(join(folder, RECORD_NAME)))
    notGolden(`it is an output folder, whose pages may have been edited; ${REMEDY}`, folder)
  const differing = new Set(differences.map(({ path }) => path))
  const write: Files = new Map([...files].filter(([path]) => differing.has(path)))
  const atRisk = differences.filter(({ status }) => status !== 'new').map(({ path }) => path)
  if (!isPartial) return planBook(comparison, write, atRisk, force)
  const isOther = (path: string): boolean =>
    !isStateOf(textAt(folder, path), String(files.get(path)))
  if (!force) refuseForeign(atRisk.filter(isOther), comparison)
  return { changes: { folder, write, remove: [] }, kept: [], warnings: [] }
}
