// Sets the printer up for a target, the settings, and what plugins ask for.
import { gfmFootnoteToMarkdown } from 'mdast-util-gfm-footnote'
import type { Options } from 'mdast-util-to-markdown'
import remarkStringify from 'remark-stringify'
import type { Plugin } from 'unified'
import type { Settings } from '../../base/settings/declaration.js'
import { blockHandlers, untrackedRoot } from './blocks.js'
import type { Dialect, Handlers } from './dialect.js'
import { inlineHandlers } from './inline.js'
import { markingPieces, refilling } from './upkeep.js'

const DEFAULTS: Options = { bullet: '-', fences: true, listItemIndent: 'one', rule: '-' }

type Extensions = Options | Extensions[] | undefined

/** In the order in which the library applies them, so the last one wins. */
function flattened(extensions: Extensions): Options[] {
  if (Array.isArray(extensions)) return extensions.flatMap(flattened)
  return extensions ? [...flattened(extensions.extensions ?? []), extensions] : []
}

/** Prints mdast in the dialect of the target. */
export const printMarkdown: Plugin<[Settings, Dialect]> = function (settings, dialect) {
  const { wrap, includes } = settings
  const data = this.data() as { toMarkdownExtensions?: Options[]; settings?: Options }
  const ofPlugins = flattened([data.toMarkdownExtensions, data.settings])
  const unsafe = ofPlugins.flatMap((each) => each.unsafe ?? [])
  const footnotes = gfmFootnoteToMarkdown()
  const common = { ...inlineHandlers(settings, dialect, unsafe), ...blockHandlers(dialect) }
  let handlers: Handlers = Object.assign(
    { ...footnotes.handlers, ...common, ...dialect.handlers?.(common) },
    // A plugin's handler may want to know the line and the column.
    ofPlugins.some((each) => each.handlers) ? {} : { root: untrackedRoot },
    ...ofPlugins.map((each) => each.handlers),
  )
  if (wrap === 'sentence' || typeof wrap === 'number') handlers = refilling(handlers, wrap)
  if (includes === 'keep') handlers = markingPieces(handlers)
  data.toMarkdownExtensions = [
    { ...DEFAULTS, unsafe: dialect.unsafe, join: dialect.join && [dialect.join] },
    footnotes,
    ...flattened(data.toMarkdownExtensions).map((each) => ({ ...each, extensions: [] })),
  ]
  this.use(remarkStringify, { handlers })
}
