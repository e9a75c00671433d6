// The part of `conf.py` that makes man pages.
import { manFileName, manHeaderOf } from '../../base/docbook/header.js'
import { refnames, titleOf, volumeOf } from '../../base/docbook/vocabulary.js'
import { textOf } from '../../base/model/tree.js'
import type { BookFacts } from '../target.js'
import { FINISH_MAN_PAGES, WIDEN_COLUMNS } from './hooks/index.js'
import { type ConfPart, dictionary, docnameOf, quoted, setting } from './python.js'

/** Escapes a header field for roff, since Sphinx puts it between quotation marks unescaped. */
function forRoff(field: string): string {
  return field.replaceAll('\\', '\\e').replaceAll('"', '\\(dq')
}

export function manPart({ pages, texts }: BookFacts): ConfPart {
  const references = pages
    .filter(({ element }) => element.name === 'refentry')
    .map(({ path, element }) => ({
      element,
      page: docnameOf(path),
      volume: manFileName(volumeOf(element) || '1'),
    }))
  if (!references.length) return { lines: [], hooks: [] }
  const entries = new Map<string, string>()
  const isFree = (name: string, volume: string): boolean =>
    name !== '' && !entries.has(`${name}.${volume}`)
  // With no description, Sphinx adds no second "Name" section.
  const add = (page: string, name: string, volume: string): unknown =>
    entries.set(
      `${name}.${volume}`,
      `    (${[page, name, ''].map(quoted).join(', ')}, [], ${quoted(volume)}),`,
    )
  for (const { element, page, volume } of references) {
    const title = manFileName(textOf(titleOf(element)))
    add(page, isFree(title, volume) ? title : page.replaceAll('/', '-'), volume)
  }
  // Each further `refname` gets a copy of the man page, unless another page has that name.
  for (const { element, page, volume } of references) {
    for (const name of refnames(element).map((each) => manFileName(textOf(each))))
      if (isFree(name, volume)) add(page, name, volume)
  }
  const headers = references.flatMap(({ element, page }) => {
    const fields = manHeaderOf(element).map(forRoff)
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
    ],
    hooks: [
      FINISH_MAN_PAGES,
      ...(texts.some((text) => /^[ >]*\| |\{list-table\}/m.test(text)) ? [WIDEN_COLUMNS] : []),
    ],
  }
}
