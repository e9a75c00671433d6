import { join } from 'node:path'
import { createMessage, MigrateError } from '../../base/messages/messages.js'
import type { Files } from '../../base/model/files.js'
import type { Changes } from '../../base/write/changes.js'
import { inspect } from '../../base/write/folder.js'
import { TARGETS } from '../../targets/index.js'
import type { Sides } from '../../tools/merge/page.js'
import { isForeignText } from '../../tools/merge/sides.js'
import { refuseBase } from './base.js'
import { isCatalog } from './catalogs.js'
import type { History } from './history.js'

/** A base that shares less of its text with the book is another manual's. */
const LEAST_FIT = 0.25

/** Each builder has a file of settings of its own, which shows what a folder is for. */
export function checkTarget(base: Files, book: Files, now: Files, path: string): void {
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

/** With a golden folder that has moved on alone, the changes in between would never reach the book. */
export function checkGolden(history: History, { base, theirs }: Sides<Files>, path: string): void {
  const differing = history.differenceFrom(base)
  if (!differing || history.wasAt(base) || !history.differenceFrom(theirs)) return
  refuseBase(
    `by the book's record, it was last brought up to another state of ${differing}, so give the golden folder or the DocBook of that time, or pass --force to merge only what has changed since this base`,
    path,
  )
}

/** Refuses to replace what the merge could not read, or could not write back as it was. */
export function checkWrites({ folder, write, remove, moved }: Changes, book: Files): void {
  for (const path of remove) inspect(folder, path)
  const errors = [...write].flatMap(([path, content]) => {
    const old = moved?.get(path) ?? path
    const before = book.get(old)
    const isThere =
      inspect(folder, path) && !remove.some((each) => each.toLowerCase() === path.toLowerCase())
    if (isThere && !book.has(path))
      return createMessage(
        'error',
        'would-overwrite',
        'docbook-migrate did not write this file, so nothing was changed; move it away',
        join(folder, path),
      )
    if (before === undefined || before === content || !isForeignText(old, before)) return []
    const how = isCatalog(old) ? 'convert it with msgconv --to-code=UTF-8' : 'save it as UTF-8'
    return createMessage(
      'error',
      'encoding',
      `this file is not UTF-8, so nothing was merged; ${how}`,
      join(folder, old),
    )
  })
  if (errors.length) throw new MigrateError(errors)
}

export function checkFit(fit: number, basePath: string): void {
  if (fit >= LEAST_FIT) return
  refuseBase(
    `the two share only ${Math.floor(fit * 100)}% of their text, so give the DocBook that the book was last brought up to, with the same settings`,
    basePath,
  )
}
