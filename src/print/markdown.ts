// Sets the printer up for a target and the settings.
import { gfmFootnoteToMarkdown } from 'mdast-util-gfm-footnote'
import type { Options } from 'mdast-util-to-markdown'
import remarkStringify from 'remark-stringify'
import type { Plugin } from 'unified'
import type { Target } from '../model/target.js'
import type { Settings } from '../settings/declaration.js'
import { blockHandlers } from './blocks.js'
import { inlineHandlers } from './inline.js'
import { joinMyst, mystBlocks } from './myst/blocks.js'
import { mystInlines } from './myst/inline.js'
import { markingPieces, refilling } from './upkeep.js'

/** Prints mdast in the dialect of the target. */
export const printMarkdown: Plugin<[Settings, Target]> = function (settings, target) {
  const { wrap, includes } = settings
  const footnotes = gfmFootnoteToMarkdown()
  let handlers = { ...inlineHandlers(settings, target), ...blockHandlers(target) }
  if (target.hasDirectives)
    handlers = { ...handlers, ...mystBlocks(handlers), ...mystInlines(handlers) }
  if (wrap === 'sentence' || typeof wrap === 'number')
    handlers = refilling({ ...footnotes.handlers, ...handlers }, wrap)
  if (includes === 'keep') handlers = markingPieces(handlers)
  const data = this.data() as { toMarkdownExtensions?: Options[] }
  data.toMarkdownExtensions = [
    footnotes,
    ...(data.toMarkdownExtensions ?? []),
    { handlers, join: target.hasDirectives ? [joinMyst] : [] },
  ]
  this.use(remarkStringify, {
    bullet: '-',
    bulletOther: '*',
    fences: true,
    listItemIndent: 'one',
    rule: '-',
  })
}
