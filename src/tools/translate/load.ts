// Reads the catalogs that the `translations` setting names, by language.

import { groupBy } from '../../base/common/collections.js'
import { folderAt } from '../../base/disk/walk-folder.js'
import { type Messages, refuse } from '../../base/messages/messages.js'
import { say } from '../../base/messages/wording.js'
import type { SourceFile } from '../../base/model/tree.js'
import { Disk, mayBeFile, realPath } from '../../stages/read/files/disk.js'
import { Unreadable } from '../../stages/read/files/problem.js'
import type { Library } from '../../stages/read/syntax/library.js'
import { type Catalog, fieldsOf, readCatalog } from './catalog.js'
import { decodeCatalog, languageOfCatalog, poFilesIn } from './find.js'

export interface Language {
  /** A tag such as `pt-BR`. */
  tag: string
  /** What the new toolchain calls it. */
  locale: string
  /** Parses its files. Call it once: it lets go of them, so that their memory can be freed. */
  read(): Catalog[]
}

interface Wanted {
  path: string
  /** Otherwise the user has named the path, which may then be read as an input may. */
  isConfined: boolean
  outputs?: string[] | undefined
  encoding?: string | undefined
  localeOf(tag: string): string
}

export function findLanguages(wanted: Wanted, library: Library, messages: Messages): Language[] {
  const top =
    realPath(wanted.path) ??
    refuse('usage', 'there is no such PO file or folder; check the path', wanted.path)
  const disk = wanted.isConfined ? library.disk : new Disk([...library.disk.roots, folderAt(top)])
  const objection = disk.objectionTo(top)
  if (objection) refuse('outside-root', objection, top)
  const readFile = (path: string): SourceFile => {
    try {
      const bytes = disk.read(realPath(path) ?? path, path)
      library.entityBudget.grant(bytes.length)
      library.includeBudget.grant(bytes.length)
      return decodeCatalog(path, bytes, wanted.encoding)
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error
      return refuse(error.ruleId, error.message, error.where)
    }
  }
  const paths = poFilesIn(top, wanted.outputs).filter(mayBeFile)
  if (!paths.length) refuse('usage', 'there is no .po file here; check the path', wanted.path)
  const files = paths.flatMap((path) => {
    const file = readFile(path)
    const header = readCatalog({
      ...file,
      text: /^.*?msgstr.*?(\n\s*\n|$)/s.exec(file.text)?.[0] ?? '',
    })
    const tag = languageOfCatalog(path, top, fieldsOf(header.header).Language)
    if (tag) return { file, tag }
    const reason =
      'nothing names the language of this file, so it is left out; give its header a Language, such as de'
    messages.warn('translations', reason, path)
    return []
  })
  return [...groupBy(files, ({ tag }) => wanted.localeOf(tag))].map(([locale, all]) => ({
    tag: all[0]?.tag ?? locale,
    locale,
    read() {
      const catalogs = all.splice(0).map(({ file }) => readCatalog(file))
      for (const place of catalogs.flatMap(({ unreadable }) => unreadable)) {
        const reason = say`this message is kept as a comment, since ${place.reason}; correct it`
        messages.warn('broken-translation', reason, place)
      }
      return catalogs
    },
  }))
}
