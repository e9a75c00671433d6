// Tells by their form which files of a golden folder a conversion wrote, since it has no record.
import { readFileSync } from 'node:fs'
import { join, posix } from 'node:path'
import { INCLUDES } from '../model/files.js'
import { toctreeEntries } from '../verify/markdown/myst.js'
import { decodeUrl } from '../web/urls.js'
import { inspect } from '../write/folder.js'

const TOML_SIGN = ' expands {{#include}} and its kin, even inside listings'
const TOML_LINE =
  /^(?:$|#|"\/|\[(?:book|build|preprocessor\.links|output\.html(?:\.search|\.fold|\.redirect)?)\]$|(?:title|authors|language|create-missing|extra-watch-dirs|use-default-preprocessors|smart-punctuation|mathjax-support|enable) = )/
const CONF_SIGN = '# Otherwise Sphinx shows --flag with a dash.'
const CONF_LINE =
  /^(?:$|#|[\]}]$| {4}["(]|(?:project|author|language|extensions|myst_enable_extensions|myst_ref_domains|exclude_patterns|html_title|html_show_copyright|smartquotes|highlight_language|suppress_warnings|myst_substitutions|man_pages) = )/
const CONTENTS_START = /^# .*\n\n\[.*\]\(index\.md\)\n/
const CONTENTS_LINE = /^(?:$|##? |(?: *- )?\[.*\]\(\S+\.md\)$)/

export function textAt(folder: string, path: string): string {
  return inspect(folder, path)
    ? readFileSync(join(folder, path), 'utf8').replaceAll('\r\n', '\n')
    : ''
}

/** The files that a page links to or shows. */
function linkedFrom(folder: string, page: string): string[] {
  return [...textAt(folder, page).matchAll(/(?:\]\(|(?:href|src)="|:\{figure\} )([^)"#\s]+)/g)].map(
    ([, url = '']) => posix.join(posix.dirname(page), decodeUrl(url)),
  )
}

function includedBy(folder: string, page: string): string[] {
  return [...textAt(folder, page).matchAll(/(?:\{\{#include|`\{(?:literal)?include\}) ([^:}\n]+)/g)]
    .map(([, path = '']) => posix.join(path[0] === '/' ? '.' : posix.dirname(page), path))
    .filter((path) => path.startsWith(INCLUDES))
}

function subpagesOf(folder: string, page: string): string[] {
  return [...textAt(folder, page).matchAll(/^`+\{toctree\}\n(.*?)^`+$/gms)]
    .flatMap(([, content = '']) => toctreeEntries(content))
    .map((path) => posix.join(posix.dirname(page), path))
}

/** Some files, and all that they lead to in turn. */
function closure(start: string[], next: (path: string) => string[]): string[] {
  const found = new Set(start)
  for (const path of found) for (const each of next(path)) found.add(each)
  return [...found]
}

function hasOnly(form: RegExp, text: string): boolean {
  return text.split('\n').every((line) => form.test(line))
}

/** The generated pages, and the generated files that list them and set the book up. */
function projectIn(
  folder: string,
  isThere: (path: string) => boolean,
): { pages: string[]; own: string[] } {
  const conf = textAt(folder, 'conf.py')
  if (conf.includes(CONF_SIGN)) {
    const pages = closure(['index.md'], (page) => subpagesOf(folder, page).filter(isThere))
    return { pages, own: hasOnly(CONF_LINE, conf) ? ['conf.py'] : [] }
  }
  const toml = textAt(folder, 'book.toml')
  const isMdBook = toml.includes(TOML_SIGN)
  const contents = isMdBook ? 'src/SUMMARY.md' : 'README.md'
  const list = textAt(folder, contents)
  const isGenerated = isMdBook
    ? list !== ''
    : CONTENTS_START.test(list) && hasOnly(CONTENTS_LINE, list)
  if (!isGenerated) return { pages: [], own: [] }
  const own = isMdBook && hasOnly(TOML_LINE, toml) ? [contents, 'book.toml'] : [contents]
  return { pages: linkedFrom(folder, contents).filter(isThere), own }
}

/** What a conversion wrote: its project's files, the pages listed there, and what those show or include. */
export function writtenByConversion(folder: string, paths: Set<string>): Set<string> {
  const isThere = (path: string): boolean => paths.has(path)
  const { pages, own } = projectIn(folder, isThere)
  const texts = closure(pages, (page) => includedBy(folder, page).filter(isThere))
  const media = pages
    .flatMap((page) => linkedFrom(folder, page))
    .filter((path) => !path.endsWith('.md'))
  return new Set([...own, ...texts, ...media])
}
