// Tidies the licence headers at the top of a page.
import { basename } from 'node:path'
import { pathBetween } from '../../../base/common/paths.js'
import { collapse } from '../../../base/model/tree.js'
import type { State } from '../state.js'

/** The first line of a comment has lost its indentation, so the others lose as much. */
function evenlyIndented(header: string): string {
  const indents = [...header.matchAll(/\n([ \t]*)\S/g)].map(([, indent = '']) => indent.length)
  return header.replace(
    new RegExp(`\n[ \t]{0,${indents.length && Math.min(...indents)}}`, 'g'),
    '\n',
  )
}

/** Drops a header that another one holds, and points to a page where a header names its DocBook file. */
export function tidiedLicences(headers: string[], { layout, page }: State): string[] {
  const texts = headers.map(collapse)
  const isRepeated = (index: number): boolean =>
    texts.some(
      (text, other) =>
        other !== index &&
        text.includes(texts[index] ?? '') &&
        (text !== texts[index] || other < index),
    )
  return headers
    .filter((_, index) => !isRepeated(index))
    .map(evenlyIndented)
    .map((header) =>
      header.replace(/(?<![\w./:-])[\w./-]+\.(xml|sgml|docbook)\b/g, (name) => {
        const holder = layout.pages.find(({ files }) =>
          [...files].some(({ path }) => basename(path) === basename(name)),
        )
        return holder && !layout.isLone ? pathBetween(page.path, holder.path) : name
      }),
    )
}
