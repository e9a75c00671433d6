// Knows a book of mdBook's on disk: where its files may stand, and how to tell one.

import { existsSync, readFileSync, realpathSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { reading, walkFolder } from '../../base/disk/walk-folder.js'
import type { Places } from '../../stages/layout/names.js'
import { ASIDE } from '../../stages/layout/names.js'
import type { Generated } from '../commonmark/generated.js'
import { linkedFrom, textAt } from '../commonmark/generated.js'
import type { BookShape, Navigation } from '../reading/shape.js'
import { isGenerated, TOML_SIGN } from './book-toml.js'

const INCLUDE = /\{\{#include ([^:}\n]+)/g

/** Names of mdBook's own output files that a book's file could overwrite, such as `favicon.png`. */
const OWN_FILES =
  /^(favicon|searchindex|fonts\/.*licen[cs]e|FontAwesome\/fonts\/.*)(-[\da-f]{8})?\.(?!md$)\w+$/i

export const places: Places = {
  reserved: [],
  ownPages: ['print.html', 'toc.html', '404.html'],
  relocate: (path) => (OWN_FILES.test(path) ? ASIDE + path : path),
}

/** mdBook has only the pages that the summary lists. */
export const navigation: Navigation = {
  start: 'SUMMARY.md',
  isContents: true,
  linksOf: ({ path, links }) => (path === 'SUMMARY.md' ? links : []),
}

export function findBook(path: string): BookShape | undefined {
  const folder = [join(path, 'src'), path].find((each) => existsSync(join(each, 'SUMMARY.md')))
  return folder
    ? { folder, top: dirname(realpathSync(folder)), skipped: [], navigation }
    : undefined
}

/** A definition under its term, or the mark of an alert. */
const SYNTAX_OF_05 = /\n[ >]*\r?\n[ >]*: |> \[!(NOTE|TIP|IMPORTANT|WARNING|CAUTION)\]\r?\n/

export function findBook05(path: string): BookShape | undefined {
  const shape = findBook(path)
  if (!shape) return undefined
  for (const [name, entry] of walkFolder(shape.folder)) {
    if (
      entry.isFile() &&
      name.endsWith('.md') &&
      SYNTAX_OF_05.test(reading(path, () => readFileSync(join(shape.folder, name), 'utf8')))
    )
      return { ...shape, sign: 'a book for mdBook 0.5, since it has definition lists or alerts' }
  }
  return undefined
}

export function generatedIn(
  folder: string,
  isThere: (path: string) => boolean,
): Generated | undefined {
  const toml = textAt(folder, 'book.toml')
  const summary = 'src/SUMMARY.md'
  if (!toml.includes(TOML_SIGN) || !textAt(folder, summary)) return undefined
  const own = isGenerated(toml) ? [summary, 'book.toml'] : [summary]
  return { pages: linkedFrom(folder, summary).filter(isThere), own, include: INCLUDE }
}
