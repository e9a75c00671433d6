// Works out what `--base` changes in the book.
import { readFileSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { memo } from '../common/collections.js'
import { displayPath, isInside, relativePath } from '../common/paths.js'
import { readBook } from '../follow/book.js'
import { describe, unresolvedIn } from '../follow/concerns.js'
import { type MergeOptions, mergeBooks } from '../follow/merge.js'
import { createSourceFinder } from '../follow/source-place.js'
import { positionOf } from '../messages/messages.js'
import type { Conversion } from '../model/conversion.js'
import { type Files, RECORD_NAME } from '../model/files.js'
import type { RunOptions } from '../pipeline.js'
import type { Merged } from '../review/outcome.js'
import { TARGETS, targetOf } from '../targets/index.js'
import { inspect } from '../write/folder.js'
import type { Plan } from '../write/index.js'
import { checksum, formatRecord, readRecord, type WrittenFiles } from '../write/record.js'
import { type Base, refuseBase } from './base.js'
import { mergeCatalogFiles, withoutCatalogs } from './catalogs.js'
import type { Job } from './job.js'

/** A base that shares less of its text with the book is another manual's. */
const LEAST_FIT = 0.25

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

/** Each builder has a file of settings of its own, which shows what a folder is for. */
function checkTarget(base: Files, book: Files, now: Files, path: string): void {
  const settingsOf = (files: Files): string[] =>
    TARGETS.flatMap(({ builder }) =>
      builder && files.has(builder.settingsFile) ? builder.settingsFile : [],
    )
  const [old, own, wanted] = [settingsOf(base), settingsOf(book), settingsOf(now)]
  const remedy = 'give the --target that the book was made for'
  if (old[0] !== wanted[0]) refuseBase(`it is for another target than this run, so ${remedy}`, path)
  if (own.length && wanted[0] && !own.includes(wanted[0]))
    refuseBase(`the book has ${own[0]}, so ${remedy}`, path)
}

/** The record goes on saying what the conversion made, so that an edited file still counts as edited. */
function movedOn(record: WrittenFiles, base: Files, now: Files): WrittenFiles {
  const after = new Map(record)
  for (const path of base.keys()) if (!now.has(path)) after.delete(path)
  for (const [path, content] of now) {
    const old = base.get(path)
    if (old === content || (old && typeof content !== 'string' && !record.has(path))) continue
    const sum = checksum(path, content)
    if (old === undefined || checksum(path, old) !== sum) after.set(path, [sum])
  }
  return after
}

export async function planMerge(
  { isPage, tasks }: Job,
  base: Base,
  conversion: Conversion,
  options: RunOptions,
): Promise<{ plan: Plan; merged: Omit<Merged, 'files'>; moved: Map<string, string> }> {
  const { out = '', base: basePath = '' } = tasks
  const folder = isPage ? dirname(out) : out
  const asPage = (files: Files): Files =>
    new Map([...files.values()].map((content) => [basename(out), content]))
  const [old, now] = isPage
    ? [asPage(base.files), asPage(conversion.files)]
    : [base.files, conversion.files]
  const target = targetOf(options)
  const isElsewhere = (path: string): boolean =>
    path === target.builder?.outputFolder ||
    [tasks.golden, basePath].some(
      (other) => other && isInside(other, join(folder, path)) && !isInside(other, folder),
    )
  const book: Files = isPage
    ? new Map([[basename(out), readFileSync(out)]])
    : readBook(folder, [old, now], isElsewhere)
  const plan: Plan = { folder, changes: { remove: [], write: new Map() }, unchanged: book.size }

  const unresolved = unresolvedIn(book, [old, now])
  if (unresolved.length)
    return {
      plan,
      merged: { base: basePath, folder, isBlocked: true, ...describe(unresolved, folder) },
      moved: new Map(),
    }
  checkTarget(old, book, now, basePath)
  const record =
    !isPage && inspect(folder, RECORD_NAME) ? readRecord(folder, tasks.force === true) : undefined
  const { files, remove, moved, concerns, fit } = mergeBooks(
    { base: withoutCatalogs(old), ours: withoutCatalogs(book), theirs: withoutCatalogs(now) },
    {
      reading: await target.reading(),
      following: target.following,
      wrap: options.wrap ?? 'keep',
      contents: target.contents?.path,
      isAtBase: (path) => record?.get(path)?.includes(checksum(path, old.get(path) ?? '')) === true,
      // A copied file that the record lacks may be the source's own.
      mayRemove: (path) => !record || record.has(path),
      nameSource: sourceNamer(base, conversion, basePath),
    },
  )
  if (fit < LEAST_FIT)
    refuseBase(
      `the two share only ${Math.floor(fit * 100)}% of their text, so give the DocBook that the book was last brought up to, with the same settings`,
      basePath,
    )

  const catalogs = await mergeCatalogFiles({ base: old, ours: book, theirs: now }, folder)
  remove.push(...catalogs.remove)
  const { conflicts, messages } = describe(concerns, folder)

  const isNew = ([path, content]: [string, string | Uint8Array]): boolean => {
    const own = book.get(path)
    return own === undefined || !Buffer.from(content).equals(Buffer.from(own))
  }
  const write: Files = new Map([...files, ...catalogs.files].filter(isNew))
  for (const path of [...write.keys(), ...remove]) inspect(folder, path)
  const next = record && formatRecord(movedOn(record, old, now))
  const last = next && next !== formatRecord(record) ? new Map([[RECORD_NAME, next]]) : undefined
  const touched = new Set([...write.keys(), ...remove])
  return {
    plan: {
      folder,
      changes: { remove, write, last },
      unchanged: [...book.keys()].filter((path) => !touched.has(path)).length,
    },
    merged: {
      base: basePath,
      folder,
      isBlocked: false,
      conflicts,
      messages: [...messages, ...catalogs.messages],
    },
    moved,
  }
}
