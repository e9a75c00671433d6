// Sets the printer up for a target, the settings, and what plugins ask for.
import { gfmFootnoteToMarkdown } from 'mdast-util-gfm-footnote'
import type { Options } from 'mdast-util-to-markdown'
import remarkStringify from 'remark-stringify'
import type { Plugin } from 'unified'
import type { Settings } from '../../base/settings/declaration.js'
import { blockHandlers } from './blocks.js'
import type { Dialect, Handlers } from './dialect.js'
import { inlineHandlers } from './inline.js'
import { markingPieces, refilling } from './upkeep.js'

/** The settings that printing reads. */
export type PrintSettings = Pick<Settings, 'includes' | 'manHeadings' | 'style' | 'wrap'>

const DEFAULTS: Options = { bullet: '-', fences: true, listItemIndent: 'one', rule: '-' }

type Extensions = Options | Extensions[] | undefined

/** In the order in which the library applies them, so the last one wins. */
function flattened(extensions: Extensions): Options[] {
  if (Array.isArray(extensions)) return extensions.flatMap(flattened)
  return extensions ? [...flattened(extensions.extensions ?? []), extensions] : []
}

/** Prints mdast in the dialect of the target. */
export const printMarkdown: Plugin<[PrintSettings, Dialect]> = function (settings, dialect) {
  const { wrap, includes } = settings
  const data = this.data() as { toMarkdownExtensions?: Options[]; settings?: Options }
  const ofPlugins = flattened([data.toMarkdownExtensions, data.settings])
  const unsafe = ofPlugins.flatMap((each) => each.unsafe ?? [])
  const footnotes = gfmFootnoteToMarkdown()
  const common = {
    ...inlineHandlers(settings, dialect, unsafe),
    ...blockHandlers(settings, dialect),
  }
  let handlers: Handlers = Object.assign(
    { ...footnotes.handlers, ...common, ...dialect.handlers?.(common) },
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

const OWN_NODES = [
  'anchor',
  'inlineTag',
  'blockTag',
  'preformatted',
  'definedTerm',
  'heading',
  'blockquote',
]

/** What a stock printer lacks: our own nodes, the ids of headings, alerts, and the target's syntax. */
export function ownNodesToMarkdown(settings: PrintSettings, dialect: Dialect): Options {
  const common = { ...inlineHandlers(settings, dialect, []), ...blockHandlers(settings, dialect) }
  const own = Object.fromEntries(
    Object.entries(common).filter(([type]) => OWN_NODES.includes(type)),
  )
  return {
    handlers: { ...own, ...dialect.handlers?.(common) },
    unsafe: dialect.unsafe,
    join: dialect.join && [dialect.join],
  }
}
