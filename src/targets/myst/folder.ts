// Knows a Sphinx project on disk.

import { existsSync } from 'node:fs'
import { join, posix } from 'node:path'
import type { BookShape, Navigation } from '../../verify/shape.js'
import type { Generated } from '../commonmark/generated.js'
import { closure, hasOnly, textAt } from '../commonmark/generated.js'
import { toctreeEntries } from './read/options.js'

const CONF_SIGN = '# Otherwise Sphinx shows --flag with a dash.'
const CONF_LINE =
  /^(?:$|#|[\]}]$| {4}["(]|(?:project|author|language|extensions|myst_enable_extensions|myst_ref_domains|exclude_patterns|html_title|html_show_copyright|smartquotes|highlight_language|suppress_warnings|myst_substitutions|man_pages) = )/
const INCLUDE = /`\{(?:literal)?include\} ([^:}\n]+)/g

/** Sphinx's sidebar has only the pages that toctrees list. */
export const navigation: Navigation = {
  start: 'index.md',
  isContents: false,
  linksOf: ({ subpages }) => subpages,
}

export function findBook(folder: string): BookShape | undefined {
  if (!existsSync(join(folder, 'conf.py'))) return undefined
  return { folder, top: folder, skipped: ['_build', '_includes'], navigation }
}

function subpagesOf(folder: string, page: string): string[] {
  return [...textAt(folder, page).matchAll(/^`+\{toctree\}\n(.*?)^`+$/gms)]
    .flatMap(([, content = '']) => toctreeEntries(content))
    .map((path) => posix.join(posix.dirname(page), path))
}

export function generatedIn(
  folder: string,
  isThere: (path: string) => boolean,
): Generated | undefined {
  const conf = textAt(folder, 'conf.py')
  if (!conf.includes(CONF_SIGN)) return undefined
  const pages = closure(['index.md'], (page) => subpagesOf(folder, page).filter(isThere))
  return { pages, own: hasOnly(CONF_LINE, conf) ? ['conf.py'] : [], include: INCLUDE }
}
