// The header of a man page.

import type { RootContent } from 'mdast'
import { unmarked } from '../../base/model/marks.js'
import type { Element } from '../../base/model/tree.js'
import {
  headerFieldsOf,
  headerLines,
  OPENING,
  sectionOf,
  titleFirst,
} from '../commonmark/man-page.js'

/** How a page with such a header starts. */
export const HAS_HEADER = /^(<!-- man\n)?title: .*\nsection: /

/** The metadata that lowdown reads from the first lines. In a book, it is hidden in a comment. */
export function headerOf(refentry: Element, isLone: boolean): RootContent {
  const { date, source, version, manual } = headerFieldsOf(refentry)
  const [title = 'untitled', ...aliases] = titleFirst(refentry)
  const lines = headerLines({
    title,
    section: sectionOf(refentry),
    date,
    source: `${source} ${version}`.trim(),
    volume: manual,
    aliases: isLone ? '' : aliases.join(' '),
  })
  const value = unmarked((isLone ? lines : [OPENING, ...lines, '-->']).join('\n'))
  return { type: 'html', value, data: { block: true } }
}
