// Tells which files of a golden folder a conversion wrote. Only the folder's record proves that.
// Looking generated is a hint, and the only evidence in a folder with no record.
import { posix } from 'node:path'
import { isFolder } from '../../base/disk/walk-folder.js'
import type { Files } from '../../base/model/files.js'
import { GOLDEN_RECORD_NAME, INCLUDES } from '../../base/model/files.js'
import { inspect } from '../../base/write/folder.js'
import type { WrittenFiles } from '../../base/write/record.js'
import { checksumsOf, readRecord } from '../../base/write/record.js'
import type { Generated } from '../../targets/commonmark/generated.js'
import { closure, linkedFrom, textAt } from '../../targets/commonmark/generated.js'
import { TARGETS } from '../../targets/index.js'

function includedBy(folder: string, page: string, { include }: Generated): string[] {
  return [...(include ? textAt(folder, page).matchAll(include) : [])]
    .map(([, path = '']) => posix.join(path[0] === '/' ? '.' : posix.dirname(page), path))
    .filter((path) => path.startsWith(INCLUDES))
}

/** What looks generated: the project's files, the pages listed there, and what those show or include. */
export function generatedByForm(folder: string, paths: Set<string>): Set<string> {
  const isThere = (path: string): boolean => paths.has(path)
  const project = TARGETS.map((target) => target.generatedIn(folder, isThere)).find(Boolean)
  if (!project) return new Set()
  const texts = closure(project.pages, (page) => includedBy(folder, page, project).filter(isThere))
  const media = project.pages
    .flatMap((page) => linkedFrom(folder, page))
    .filter((path) => !path.endsWith('.md'))
  return new Set([...project.own, ...texts, ...media])
}

/** The folder's record, if any. A path with no checksum is a kept file of unknown origin. */
export function goldenRecord(folder: string, force: boolean): WrittenFiles | undefined {
  return isFolder(folder) && inspect(folder, GOLDEN_RECORD_NAME)
    ? readRecord(folder, force, GOLDEN_RECORD_NAME).files
    : undefined
}

/** The files that an earlier update kept, which are no concern of the conversion's. */
export function keptIn(record: WrittenFiles | undefined, files: Files): string[] {
  return [...(record ?? [])].flatMap(([path, sums]) => (sums.length || files.has(path) ? [] : path))
}

export function recordFor(files: Files, kept: string[]): WrittenFiles {
  return new Map([...checksumsOf(files), ...kept.map((path): [string, string[]] => [path, []])])
}
