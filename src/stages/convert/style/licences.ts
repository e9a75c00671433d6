// Tidies the licence headers at the top of a page.
import { basename } from 'node:path'
import { pathBetween } from '../../../base/common/paths.js'
import { collapse } from '../../../base/model/tree.js'
import type { State } from '../state.js'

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
    .map((header) =>
      header.replace(/(?<![\w./:-])[\w./-]+\.(xml|sgml|docbook)\b/g, (name) => {
        const holder = layout.pages.find(({ files }) =>
          [...files].some(({ path }) => basename(path) === basename(name)),
        )
        return holder && !layout.isLone ? pathBetween(page.path, holder.path) : name
      }),
    )
}
