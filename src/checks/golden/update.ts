// Brings golden files up to date, unless that would cost someone's work.

import { existsSync } from 'node:fs'
import { join } from 'node:path'
import type { VFileMessage } from 'vfile-message'
import { compareText } from '../../base/common/collections.js'
import { createMessage, refuse } from '../../base/messages/messages.js'
import type { Reason } from '../../base/messages/wording.js'
import { GOLDEN_RECORD_NAME, RECORD_NAME } from '../../base/model/files.js'
import { isMedia } from '../../base/web/media.js'
import type { Changes } from '../../base/write/changes.js'
import { planChanges, type Standing } from '../../base/write/plan.js'
import { formatRecord } from '../../base/write/record.js'
import { textAt } from '../../targets/commonmark/generated.js'
import { TARGETS } from '../../targets/index.js'
import { type Comparison, goldenPaths } from './index.js'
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

function notGolden(reason: Reason, folder: string): never {
  return refuse('not-golden', `this is not a golden folder: ${reason}`, folder)
}

/** What an update does to a folder, and what it has to say. */
export interface Update {
  changes: Changes
  /** The files that it leaves, although the conversion no longer makes them. */
  kept: string[]
  warnings: VFileMessage[]
}

function isOfBook(path: string): boolean {
  return (
    path.endsWith('.md') ||
    isMedia(path) ||
    TARGETS.some(({ builder }) => builder?.settingsFile === path)
  )
}

const KEPT =
  'the conversion no longer makes this file, but nothing proves that docbook-migrate wrote it, so it is kept; delete it if it is stale'

function updateBook(comparison: Comparison, force: boolean): Update {
  const { files, folder } = comparison
  const earlier = goldenPaths(comparison).sort(compareText)
  const record = goldenRecord(folder, force)
  const generated = generatedByForm(folder, new Set(earlier))
  const other = earlier.find(
    (path) => !isOfBook(path) && !files.has(path) && !generated.has(path) && !record?.has(path),
  )
  if (other) notGolden(`it holds ${other}, which no conversion makes; ${REMEDY}`, folder)

  const standingOf = (path: string, found: string): Standing => {
    if (record?.get(path)?.includes(found)) return 'replaceable'
    if (!record && !generated.size) {
      const remedy = `${REMEDY}, or pass --force to replace its pages`
      notGolden(`docbook-migrate did not write ${path}; ${remedy}`, folder)
    }
    // Only the record's proof lets a file be deleted.
    if (!files.has(path)) return generated.has(path) || record?.has(path) ? 'kept' : 'foreign'
    // A changed page of ours may be replaced, as the user asked.
    return generated.has(path) && (!record || record.get(path)?.length) ? 'replaceable' : 'foreign'
  }
  const { write, remove, kept } = planChanges({ folder, files, earlier, standingOf, force })

  const keptBefore = keptIn(record, files).filter((path) => existsSync(join(folder, path)))
  const text = formatRecord(recordFor(files, [...keptBefore, ...kept]))
  const isCurrent = !write.size && record && formatRecord(record) === text
  const newRecord = isCurrent ? undefined : new Map([[GOLDEN_RECORD_NAME, text]])
  return {
    changes: { folder, write, remove, record: newRecord },
    kept,
    warnings: kept.map((path) => createMessage('warning', 'kept-file', KEPT, join(folder, path))),
  }
}

/** A folder of single pages has no record, so a page is known by its likeness. */
function updatePage({ files, folder }: Comparison, force: boolean): Update {
  const standingOf = (path: string): Standing =>
    isStateOf(textAt(folder, path), String(files.get(path))) ? 'replaceable' : 'foreign'
  const changes = planChanges({ folder, files, earlier: [], standingOf, force })
  return { changes, kept: [], warnings: [] }
}

/** Works out an update, and refuses one that would destroy what is not golden. */
export function planUpdate(comparison: Comparison, force: boolean): Update {
  const { folder, isPartial } = comparison
  if (existsSync(join(folder, RECORD_NAME)))
    notGolden(`it is an output folder, whose pages may have been edited; ${REMEDY}`, folder)
  return isPartial ? updatePage(comparison, force) : updateBook(comparison, force)
}
