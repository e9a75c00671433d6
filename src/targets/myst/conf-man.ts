// The part of `conf.py` that makes man pages.
import {
  headerFieldsOf,
  inheritedCreditsOf,
  sectionOf,
  titleFirst,
} from '../commonmark/man-page.js'
import type { BookFacts } from '../target.js'
import { FINISH_MAN_PAGES, ONE_OUTPUT, STYLE_MAN_PAGES, WIDEN_COLUMNS } from './hooks/index.js'
import { type ConfPart, dictionary, docnameOf, quoted, setting } from './python.js'

/** Escapes a header field for roff, since Sphinx puts it between quotation marks unescaped. */
function forRoff(field: string): string {
  return field.replaceAll('\\', '\\e').replaceAll('"', '\\(dq')
}

export function manPart({ pages, texts, manOmit }: BookFacts): ConfPart {
  const references = pages
    .filter(({ element }) => element.name === 'refentry')
    .map(({ path, element }) => ({
      element,
      page: docnameOf(path),
      volume: sectionOf(element),
      names: titleFirst(element),
      authors: inheritedCreditsOf(element, manOmit).authors,
    }))
  if (!references.length) return { lines: [], hooks: [] }
  const entries = new Map<string, string>()
  const isFree = (name: string, volume: string): boolean =>
    name !== '' && !entries.has(`${name}.${volume}`)
  // With no description, Sphinx adds no second "Name" section.
  const add = ({ page, volume, authors }: (typeof references)[number], name: string): unknown =>
    entries.set(
      `${name}.${volume}`,
      `    (${[page, name, ''].map(quoted).join(', ')}, [${authors && quoted(authors)}], ${quoted(volume)}),`,
    )
  for (const each of references) {
    const [name = ''] = each.names
    add(each, isFree(name, each.volume) ? name : each.page.replaceAll('/', '-'))
  }
  // Each further name gets a copy of the man page, unless another page has that name.
  for (const each of references)
    for (const name of each.names) if (isFree(name, each.volume)) add(each, name)
  const headers = references.flatMap(({ element, page }) => {
    const { date, source, version, manual } = headerFieldsOf(element)
    const fields = [date, `${source} ${version}`.trim(), manual].map(forRoff)
    return fields.some(Boolean) ? [[page, `(${fields.map(quoted).join(', ')})`] as const] : []
  })
  const [gap, ...table] = dictionary('man_headers', headers)
  return {
    lines: [
      '',
      setting('man_pages', '['),
      ...entries.values(),
      ']',
      gap ?? '',
      '# The date, the source and the manual.',
      ...table,
      ...(manOmit.includes('copyright') ? [setting('man_show_copyright', 'False')] : []),
    ],
    hooks: [
      FINISH_MAN_PAGES,
      STYLE_MAN_PAGES,
      ...(texts.some((text) => /\{(\.man-|\.site-|)only\}|"site-only">/.test(text))
        ? [ONE_OUTPUT]
        : []),
      ...(texts.some((text) => /^[ >]*\| |\{list-table\}/m.test(text)) ? [WIDEN_COLUMNS] : []),
    ],
  }
}
