// Reads what `--base` names: the earlier DocBook, which is converted, or a golden folder of it.

import { existsSync, readFileSync, realpathSync } from 'node:fs'
import { join, relative } from 'node:path'
import { realFolder } from '../../base/common/paths.js'
import { folderAt, isFolder } from '../../base/disk/walk-folder.js'
import { refuse } from '../../base/messages/messages.js'
import type { Conversion } from '../../base/model/conversion.js'
import { type Files, GOLDEN_RECORD_NAME, RECORD_NAME } from '../../base/model/files.js'
import { findSettings } from '../../base/settings/file.js'
import type { RunOptions } from '../../base/settings/options.js'
import { checksum, readRecord } from '../../base/write/record.js'
import { goldenPaths } from '../../checks/golden/index.js'
import { convertSinglePage } from '../../pipeline.js'
import { TARGETS } from '../../targets/index.js'
import { readFiles } from '../../tools/merge/book.js'
import { convertWholeBook } from '../convert.js'
import { type Job, optionsOf } from '../job.js'
import { isCatalog } from './catalogs.js'

export interface Base {
  files: Files
  /** Absent for a golden folder. */
  conversion?: Conversion
  /** Whether it is a golden folder, which must be at the state that the book was last brought up to. */
  isGolden?: boolean
  /** Present if today's PO files stand in for the earlier ones, which should be at this path. */
  lacksTranslationsAt?: string | undefined
}

export function refuseBase(reason: string, base: string): never {
  return refuse('base', `this base does not fit the book: ${reason}; nothing was written`, base)
}

export function isConverted(folder: string): boolean {
  const isThere = (path: string): boolean => existsSync(join(folder, path))
  return (
    [GOLDEN_RECORD_NAME, RECORD_NAME].some(isThere) ||
    TARGETS.some((target) => target.generatedIn(folder, isThere))
  )
}

function readConverted(folder: string, now: Files): Files {
  const paths = new Set(goldenPaths({ files: now, folder, isPartial: false }))
  const files = readFiles(
    folder,
    () => false,
    (path) => paths.has(path),
  )
  const record = readRecord(folder, false).files
  if (!record.size) return files
  // With an edited book as the base, its edits would look like what the source has removed.
  for (const [path, content] of files) {
    if (!record.has(path)) files.delete(path)
    else if (!record.get(path)?.includes(checksum(path, content)))
      refuseBase(`${path} was edited there, so give the earlier DocBook or a golden folder`, folder)
  }
  return files
}

/** The PO files that the book was last brought up to. Today's are looked for beside the base. */
function earlierTranslations(
  job: Job,
  path: string,
  today: string,
  isOwn: boolean,
  now: Files,
): { options: Pick<RunOptions, 'translations' | 'confinesTranslations'>; lackingAt?: string } {
  const { base = '', out = '' } = job.tasks
  // If the book has no PO files yet, every translation is new.
  if (![...now.keys()].some((each) => isCatalog(each) && existsSync(join(out, each))))
    return { options: { translations: undefined } }
  const earlier = isOwn ? path : join(folderAt(base), relative(folderAt(job.inputs[0]), path))
  const isToday = realFolder(earlier) === realFolder(today)
  if (!isToday && (isOwn || existsSync(earlier))) return { options: { translations: earlier } }
  // They may lie outside the base, and today's conversion has checked that they may be read.
  return { options: { translations: today, confinesTranslations: false }, lackingAt: earlier }
}

/** Refuses a base or a book that is not there. It runs before the lock, which would make the folder. */
export function checkBase({ tasks: { base = '', out = '' } }: Job): void {
  if (!existsSync(base)) refuse('base', 'there is no such base; check the path', base)
  if (!existsSync(out))
    refuse('base', 'there is no book here to merge into; leave out --base to write one', out)
  if (realpathSync(base) === realpathSync(out))
    refuseBase('it is the book itself, so give the earlier DocBook or a golden folder', base)
}

/** The earlier DocBook is converted with its own settings. Where it has none yet, today's stand in. */
export async function readBase(
  job: Job,
  now: Conversion,
  config: string | undefined,
): Promise<Base> {
  const { isPage, tasks } = job
  const { base = '' } = tasks
  if (isPage && base.endsWith('.md')) return { files: new Map([['', readFileSync(base)]]) }
  if (isPage && isFolder(base)) refuseBase('it is a folder, and the book is one page', base)
  if (isFolder(base) && isConverted(base))
    return { files: readConverted(base, now.files), isGolden: !existsSync(join(base, RECORD_NAME)) }

  const own = tasks.config ? undefined : findSettings(base, job.options.roots)
  const options = optionsOf(job, own ?? config)
  const isOwn = own !== undefined && !job.options.translations
  const path = isPage ? undefined : options.translations
  const today = optionsOf(job, config).translations
  const earlier = path ? earlierTranslations(job, path, today ?? path, isOwn, now.files) : undefined
  const conversion = await (isPage
    ? convertSinglePage([base], options, tasks.book)
    : convertWholeBook([base], { ...options, ...earlier?.options }))
  return {
    files: conversion.files,
    conversion,
    lacksTranslationsAt: earlier?.lackingAt,
  }
}
