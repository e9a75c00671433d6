import { gfmFootnoteToMarkdown } from 'mdast-util-gfm-footnote'
import type { Options } from 'mdast-util-to-markdown'
import remarkStringify from 'remark-stringify'
import type { Plugin } from 'unified'
import type { Settings } from '../model/settings.js'
import { blockHandlers } from './blocks.js'
import { inlineHandlers } from './inline.js'

/** Prints mdast in the dialect of the target. */
export const printMarkdown: Plugin<[Settings]> = function (settings) {
  const dialect: Options = { handlers: { ...inlineHandlers(settings), ...blockHandlers(settings) } }
  const data = this.data() as { toMarkdownExtensions?: Options[] }
  data.toMarkdownExtensions = [
    gfmFootnoteToMarkdown(),
    ...(data.toMarkdownExtensions ?? []),
    dialect,
  ]
  this.use(remarkStringify, {
    bullet: '-',
    bulletOther: '*',
    fences: true,
    listItemIndent: 'one',
    rule: '-',
  })
}
