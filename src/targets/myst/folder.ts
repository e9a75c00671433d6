// Knows a Sphinx project on disk: where its files may stand, and how to tell one.

import { existsSync } from 'node:fs'
import { join, posix } from 'node:path'
import type { Places } from '../../stages/layout/names.js'
import { ASIDE } from '../../stages/layout/names.js'
import type { Generated } from '../commonmark/generated.js'
import { closure, textAt } from '../commonmark/generated.js'
import type { BookShape, Navigation } from '../reading/shape.js'
import { CONF_SIGN } from './conf.js'
import { isGenerated } from './python.js'
import { toctreeEntries } from './read/options.js'

const INCLUDE = /`\{(?:literal)?include\} ([^:}\n]+)/g

const RESERVED = [
  'conf.py',
  ...['genindex', 'modindex', 'py-modindex', 'search', 'self'].map((name) => `${name}.md`),
]
/** The folders that Sphinx passes over, or fills itself when it builds. */
const OWN_FOLDERS =
  /^_(?=(?:build|includes|static|templates|images|downloads)\/)|(?<=^|\/)_(?=sources\/)|\.(?=lproj\/)/gi
/** What docutils reads as settings, and what `python -m sphinx` would import in place of a library. */
const OWN_FILES = /^(docutils\.conf|Makefile|(?!conf\.py$)(\w+\/)*\w+\.py)$/i

export const places: Places = {
  reserved: RESERVED,
  ownPages: ['search.html', 'genindex.html'],
  relocate(path) {
    const visible = path.replace(OWN_FOLDERS, (mark) => (mark === '.' ? '-' : ''))
    return OWN_FILES.test(visible) ? ASIDE + visible : visible
  },
}

/** Sphinx's sidebar has only the pages that toctrees list. */
export const navigation: Navigation = {
  start: 'index.md',
  isContents: false,
  linksOf: ({ subpages }) => subpages,
}

export function findBook(path: string): BookShape | undefined {
  const folder = [path, join(path, 'source')].find((each) => existsSync(join(each, 'conf.py')))
  const sign = 'a Sphinx project, since it has a conf.py'
  return folder
    ? { folder, top: folder, skipped: ['_build', '_includes'], navigation, sign }
    : undefined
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
  return { pages, own: isGenerated(conf) ? ['conf.py'] : [], include: INCLUDE }
}
