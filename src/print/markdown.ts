// Sets the printer up for a target and the settings.

import type { Root } from 'mdast'
import { gfmFootnoteToMarkdown } from 'mdast-util-gfm-footnote'
import type { Options } from 'mdast-util-to-markdown'
import remarkStringify from 'remark-stringify'
import type { Plugin } from 'unified'
import type { Settings } from '../settings/declaration.js'
import { blockHandlers } from './blocks.js'
import type { Dialect } from './dialect.js'
import { inlineHandlers } from './inline.js'
import { markingPieces, refilling } from './upkeep.js'

/** Prints mdast in the dialect of the target. */
export const printMarkdown: Plugin<[Settings, Dialect], Root> = function (settings, dialect) {
  const { wrap, includes } = settings
  const footnotes = gfmFootnoteToMarkdown()
  const common = { ...inlineHandlers(settings, dialect), ...blockHandlers(dialect) }
  let handlers = { ...common, ...dialect.handlers?.(common) }
  if (wrap === 'sentence' || typeof wrap === 'number')
    handlers = refilling({ ...footnotes.handlers, ...handlers }, wrap)
  if (includes === 'keep') handlers = markingPieces(handlers)
  const data = this.data() as { toMarkdownExtensions?: Options[] }
  data.toMarkdownExtensions = [
    footnotes,
    ...(data.toMarkdownExtensions ?? []),
    { handlers, join: dialect.join ? [dialect.join] : [] },
  ]
  this.use(remarkStringify, {
    bullet: '-',
    bulletOther: '*',
    fences: true,
    listItemIndent: 'one',
    rule: '-',
  })
  return (tree: Root) => dialect.prepare?.(tree)
}
