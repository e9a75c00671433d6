// Knows a book of mdBook's on disk.

import { existsSync, realpathSync } from 'node:fs'
import { dirname, join } from 'node:path'
import type { BookShape, Navigation } from '../../verify/shape.js'
import type { Generated } from '../commonmark/generated.js'
import { hasOnly, linkedFrom, textAt } from '../commonmark/generated.js'

const TOML_SIGN = ' expands {{#include}} and its kin, even inside listings'
const TOML_LINE =
  /^(?:$|#|"\/|\[(?:book|build|preprocessor\.links|output\.html(?:\.search|\.fold|\.redirect)?)\]$|(?:title|authors|language|create-missing|extra-watch-dirs|use-default-preprocessors|smart-punctuation|mathjax-support|enable) = )/
const INCLUDE = /\{\{#include ([^:}\n]+)/g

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

export function generatedIn(
  folder: string,
  isThere: (path: string) => boolean,
): Generated | undefined {
  const toml = textAt(folder, 'book.toml')
  const summary = 'src/SUMMARY.md'
  if (!toml.includes(TOML_SIGN) || !textAt(folder, summary)) return undefined
  const own = hasOnly(TOML_LINE, toml) ? [summary, 'book.toml'] : [summary]
  return { pages: linkedFrom(folder, summary).filter(isThere), own, include: INCLUDE }
}
