// A Markdown parser that shares no code with the printer, set up for the dialect of a target.
import MarkdownIt, { type StateBlock, type StateCore, type StateInline } from 'markdown-it'
import footnotes from 'markdown-it-footnote'
import type { Target } from '../../model/target.js'
import { useDefinitionLists } from './definition-lists.js'
import { useMyst } from './myst-syntax.js'

const BLOCK_NESTING = 1000
/** Each open bracket costs the parser a search of this depth. */
const INLINE_NESTING = 20

/** The plugin counts the space after a footnote's label as indentation, which shifts a fence. */
function alignFootnoteStart(state: StateBlock, line: number): boolean {
  if (
    state.tokens.at(-1)?.type === 'footnote_reference_open' &&
    state.sCount[line] === state.blkIndent + 1
  ) {
    state.sCount[line] = state.blkIndent
  }
  return false
}

/** Neither mdBook nor GitHub shows a footnote that nothing cites. */
function dropUncitedFootnotes(state: StateCore): void {
  const { refs } = (state.env.footnotes ?? {}) as { refs?: Record<string, number> }
  if (!refs) return
  let isDropped = false
  state.tokens = state.tokens.filter(({ type, meta }) => {
    if (type === 'footnote_reference_open') isDropped = refs[`:${meta?.label}`] === -1
    const keeps = !isDropped
    if (type === 'footnote_reference_close') isDropped = false
    return keeps
  })
}

/** Not the tilde, which the parser would move out of a strikethrough that it ends. */
const PLAIN_MARK = /\\[!-/:-@[-`{-}]|(?<= )[*_](?= )/y

/** An escaped mark, or one between spaces, is only text. A token for each would fill the heap. */
function plainMark(state: StateInline, isSilent: boolean): boolean {
  PLAIN_MARK.lastIndex = state.pos
  if (!PLAIN_MARK.test(state.src) || PLAIN_MARK.lastIndex > state.posMax) return false
  state.pos = PLAIN_MARK.lastIndex
  if (!isSilent) state.pending += state.src.charAt(state.pos - 1)
  return true
}

function readHeadingIds({ tokens }: StateCore): void {
  tokens.forEach((token, index) => {
    const content = tokens[index + 1]
    const match = token.type === 'heading_open' && /\{([^{}<>\\]*)\}$/.exec(content?.content ?? '')
    if (!content || !match) return
    content.content = content.content.slice(0, match.index).trimEnd()
    const id = /(?:^|\s)#(\S+)/.exec(match[1] ?? '')?.[1]
    if (id) token.attrSet('id', id)
  })
}

const ALERT = /^\[!(note|tip|important|warning|caution)\](?:\n|$)/i

/** The mark of an alert is no text. It gives the quote its kind. */
function readAlerts({ tokens }: StateCore): void {
  tokens.forEach((token, index) => {
    const first = token.type === 'blockquote_open' ? tokens[index + 2] : undefined
    const [mark, kind] = (first?.type === 'inline' && ALERT.exec(first.content)) || []
    if (!first || !mark || !kind) return
    first.content = first.content.slice(mark.length)
    token.attrSet('class', kind.toLowerCase())
  })
}

export function createParser(target: Target): InstanceType<typeof MarkdownIt> {
  // The rule that gathers footnotes at the end takes quadratic time, so they stay in place.
  const parser = new MarkdownIt({ html: true })
    .use(footnotes)
    .disable(['footnote_inline', 'footnote_tail'])
  if (target.hasDefinitionLists && !target.hasDirectives) useDefinitionLists(parser)
  parser.normalizeLink = (url) => url
  parser.normalizeLinkText = (url) => url
  parser.validateLink = () => true
  parser.block.ruler.before('table', 'footnote_start', alignFootnoteStart)
  parser.inline.ruler.before('escape', 'plain_mark', plainMark)
  const { ruler } = parser.core
  ruler.before('block', 'deep', () => void parser.set({ maxNesting: BLOCK_NESTING }))
  ruler.before('inline', 'shallow', () => void parser.set({ maxNesting: INLINE_NESTING }))
  if (target.hasHeadingIds) ruler.before('inline', 'heading_ids', readHeadingIds)
  if (target.alerts !== 'nowhere') ruler.before('inline', 'alerts', readAlerts)
  if (target.hasDirectives) useMyst(parser)
  else ruler.push('uncited_footnotes', dropUncitedFootnotes)
  return parser
}
