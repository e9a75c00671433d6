// Works out what `--base` changes in the book.

import { readFileSync } from 'node:fs'
import { basename, dirname, join, posix } from 'node:path'
import type { VFileMessage } from 'vfile-message'
import { extend, memo } from '../../base/common/collections.js'
import { displayPath, isInside, relativePath } from '../../base/common/paths.js'
import { createMessage, positionOf } from '../../base/messages/messages.js'
import { say } from '../../base/messages/wording.js'
import type { Conversion } from '../../base/model/conversion.js'
import { comparable, type Files, isTextFile, RECORD_NAME } from '../../base/model/files.js'
import type { RunOptions } from '../../base/settings/options.js'
import { inspect } from '../../base/write/folder.js'
import type { Plan } from '../../base/write/index.js'
import { readRecord } from '../../base/write/record.js'
import { targetOf } from '../../targets/index.js'
import type { Reading } from '../../targets/reading/reading.js'
import { readBook } from '../../tools/merge/book.js'
import { type AnyConcern, describe, lackingIn, unresolvedIn } from '../../tools/merge/concerns.js'
import { type MergeOptions, mergeBooks } from '../../tools/merge/index.js'
import type { Sides } from '../../tools/merge/page.js'
import { createSourceFinder } from '../../tools/merge/source-place.js'
import type { Job } from '../job.js'
import type { Merged } from '../outcome.js'
import type { Base } from './base.js'
import { isCatalog, mergeCatalogFiles, withoutCatalogs } from './catalogs.js'
import { checkFit, checkGolden, checkTarget, checkWrites } from './guards.js'
import { History } from './history.js'

function sourceNamer(base: Base, now: Conversion, basePath: string): MergeOptions['nameSource'] {
  const finders = new Map<Conversion, ReturnType<typeof createSourceFinder>>()
  return (side, path, text) => {
    const conversion = side === 'base' ? base.conversion : now
    const find = conversion && memo(finders, conversion, () => createSourceFinder(conversion))
    const element = find?.(path, text)
    if (!conversion || !element) return { short: path, full: displayPath(join(basePath, path)) }
    const { line } = positionOf(element)
    return {
      short: `${relativePath(conversion.manual.folder, element.file.path)}:${line}`,
      full: `${displayPath(element.file.path)}:${line}`,
    }
  }
}

function isSame(path: string, left: Files, right: Files): boolean {
  const [one, other] = [left.get(path), right.get(path)]
  if (one === other || one === undefined || other === undefined) return one === other
  return comparable(path, one).equals(comparable(path, other))
}

/** The three states of the files, with a single page under the name that it has in the book. */
function sidesOf(
  { isPage, tasks }: Job,
  base: Files,
  now: Files,
  outputFolder?: string,
): Sides<Files> {
  const { out = '' } = tasks
  if (isPage) {
    const asPage = (files: Files): Files =>
      new Map([...files.values()].map((content) => [basename(out), content]))
    return {
      base: asPage(base),
      ours: new Map([[basename(out), readFileSync(out)]]),
      theirs: asPage(now),
    }
  }
  const isElsewhere = (path: string): boolean =>
    path === outputFolder ||
    [tasks.golden, tasks.base].some(
      (other) => other && isInside(other, join(out, path)) && !isInside(other, out),
    )
  return { base, ours: readBook(out, [base, now], isElsewhere), theirs: now }
}

/** The files that a merge changes and its messages, without the record. */
interface FileChanges {
  concerns: AnyConcern[]
  messages: VFileMessage[]
  write: Files
  remove: string[]
  moved: Map<string, string>
}

async function mergeFiles(
  sides: Sides<Files>,
  folder: string,
  basePath: string,
  options: MergeOptions,
): Promise<FileChanges> {
  const { files, remove, moved, concerns, fit } = mergeBooks(withoutCatalogs(sides), options)
  checkFit(fit, basePath)
  const catalogs = await mergeCatalogFiles(sides, folder)
  const isNew = ([path, content]: [string, string | Uint8Array]): boolean => {
    const own = sides.ours.get(path)
    return own === undefined || !Buffer.from(content).equals(Buffer.from(own))
  }
  return {
    write: new Map([...files, ...catalogs.files].filter(isNew)),
    remove: [...remove, ...catalogs.remove],
    moved,
    concerns,
    messages: catalogs.messages,
  }
}

function noChanges(concerns: AnyConcern[]): FileChanges {
  return { concerns, messages: [], write: new Map(), remove: [], moved: new Map() }
}

function pathsOf({ base, theirs }: Sides<Files>): string[] {
  return [...new Set([...base.keys(), ...theirs.keys()])]
}

function changedIn(sides: Sides<Files>): string[] {
  return pathsOf(sides).filter((path) => !isSame(path, sides.base, sides.theirs))
}

/**
 * Merging the same changes again could add them twice, or undo what people have done to them since.
 * So if the record shows that the book has had them, they are only looked for.
 */
function unlessRepeated(
  merge: FileChanges,
  sides: Sides<Files>,
  history: History,
  reading: Reading,
  force: boolean,
): FileChanges {
  const changed = changedIn(sides)
  const isRepeated =
    changed.every((path) => history.isAt(path, sides.theirs)) &&
    changed.some((path) => history.has(path) && !isSame(path, sides.base, sides.ours))
  if (!isRepeated) return merge
  const lacking = lackingIn(withoutCatalogs(sides), reading)
  // A conflict over an image is open for as long as the source's copy is beside the book's.
  const open = merge.concerns.filter(
    ({ cause, path, detail }) =>
      cause === 'binary' && detail && !merge.write.has(posix.join(posix.dirname(path), detail)),
  )
  return force && lacking.length ? merge : noChanges([...open, ...lacking])
}

/** The record after the merge, and whether the book has then had all of the conversion. */
function movedOn(
  history: History | undefined,
  sides: Sides<Files>,
  { isGolden, unmerged, updates }: { isGolden?: boolean; unmerged: string[]; updates?: boolean },
): { record: Files | undefined; isWhole: boolean } {
  if (!history) return { record: undefined, isWhole: !unmerged.length }
  // An image that no run wrote may be the source's own, so it stays out of the record.
  const isRecorded = (path: string): boolean =>
    !unmerged.includes(path) && (isTextFile(path) || history.has(path) || !sides.base.has(path))
  const paths = isGolden ? [...pathsOf(sides), ...history.paths()] : changedIn(sides)
  const next = history.after(paths.filter(isRecorded), sides.theirs)
  const isWhole = !next.differenceFrom(sides.theirs)
  const isUnedited = pathsOf(sides).every((path) => isSame(path, sides.base, sides.ours))
  const text = String(
    isGolden || (isWhole && (updates || isUnedited)) ? next.withoutEarlier() : next,
  )
  return { record: text === String(history) ? undefined : new Map([[RECORD_NAME, text]]), isWhole }
}

export async function planMerge(
  job: Job,
  base: Base,
  conversion: Conversion,
  options: RunOptions,
): Promise<{ plan: Plan; merged: Omit<Merged, 'files'> }> {
  const { isPage, tasks } = job
  const { out = '', base: basePath = '', force = false } = tasks
  const folder = isPage ? dirname(out) : out
  const { builder, following, contents, reading: loadReading } = targetOf(options)
  const sides = sidesOf(job, base.files, conversion.files, builder?.outputFolder)
  const { base: old, ours: book, theirs: now } = sides

  const unresolved = unresolvedIn(book, [old, now])
  if (unresolved.length)
    return {
      plan: { folder, write: new Map(), remove: [], unchanged: book.size },
      merged: {
        base: basePath,
        folder,
        isBlocked: true,
        isWhole: false,
        ...describe(unresolved, folder),
      },
    }
  checkTarget(old, book, now, basePath)
  const stored = !isPage && inspect(folder, RECORD_NAME) ? readRecord(folder, force) : undefined
  const history = stored?.files.size ? new History(stored, builder?.settingsFile) : undefined
  if (history && base.isGolden && !force) checkGolden(history, sides, basePath)

  const reading = await loadReading()
  const merge = await mergeFiles(sides, folder, basePath, {
    reading,
    following,
    wrap: options.wrap ?? 'keep',
    contents: contents?.path,
    isAtBase: (path) => history?.isAt(path, old) === true,
    // A copied file that the record lacks may be the source's own.
    mayRemove: (path) => !stored || stored.files.has(path),
    isFree: (path, content) =>
      !inspect(folder, path) || readFileSync(join(folder, path)).equals(Buffer.from(content)),
    nameSource: sourceNamer(base, conversion, basePath),
  })
  const {
    write,
    remove,
    moved,
    concerns,
    messages: ofCatalogs,
  } = history ? unlessRepeated(merge, sides, history, reading, force) : merge
  checkWrites({ folder, write, remove, moved }, book)
  const { conflicts, messages } = describe(concerns, folder)
  extend(messages, ofCatalogs)

  const { isGolden, lacksTranslationsAt } = base
  const mayLack = (path: string): boolean =>
    isCatalog(path) && !history?.isAt(path, old) && !history?.isAt(path, now)
  const unmerged = lacksTranslationsAt ? pathsOf(sides).filter(mayLack) : []
  if (lacksTranslationsAt && unmerged.length) {
    const reason = say`the base has no translations of its own at ${displayPath(lacksTranslationsAt)}, so changes to the PO files are not merged; give a golden folder, or an earlier checkout with its PO files`
    messages.push(createMessage('warning', 'merge', reason, basePath))
  }
  const { record, isWhole } = movedOn(history, sides, { isGolden, unmerged, updates: tasks.update })
  const touched = new Set([...write.keys(), ...remove])
  const unchanged = [...book.keys()].filter((path) => !touched.has(path)).length
  return {
    plan: { folder, write, remove, moved, record, unchanged },
    merged: { base: basePath, folder, isBlocked: false, isWhole, conflicts, messages },
  }
}
