// A Markdown parser that shares no code with the printer, set up for the dialect of a target.
import MarkdownIt, { type StateBlock, type StateInline } from 'markdown-it'
import footnotes from 'markdown-it-footnote'
import type { Parser, Reading } from './reading.js'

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

/**
 * An escaped punctuation mark, or a lone `*` or `_`. It excludes `\~`, which the parser would move
 * out of a strikethrough that it ends.
 */
const PLAIN_MARK = /\\[!-/:-@[-`{-}]|(?<= )[*_](?= )/y

/** An escaped mark, or one between spaces, is only text. A token for each would fill the heap. */
function plainMark(state: StateInline, isSilent: boolean): boolean {
  PLAIN_MARK.lastIndex = state.pos
  if (!PLAIN_MARK.test(state.src) || PLAIN_MARK.lastIndex > state.posMax) return false
  state.pos = PLAIN_MARK.lastIndex
  if (!isSilent) state.pending += state.src.charAt(state.pos - 1)
  return true
}

/** A parser that reads HTML, and leaves every address as it is written. */
export function createBareParser(): Parser {
  const parser = new MarkdownIt({ html: true })
  parser.normalizeLink = (url) => url
  parser.normalizeLinkText = (url) => url
  parser.validateLink = () => true
  return parser
}

export function createParser(reading: Reading): Parser {
  // The rule that gathers footnotes at the end takes quadratic time, so they stay in place.
  const parser = createBareParser().use(footnotes).disable(['footnote_inline', 'footnote_tail'])
  parser.block.ruler.before('table', 'footnote_start', alignFootnoteStart)
  parser.inline.ruler.before('escape', 'plain_mark', plainMark)
  const { ruler } = parser.core
  ruler.before('block', 'deep', () => void parser.set({ maxNesting: BLOCK_NESTING }))
  ruler.before('inline', 'shallow', () => void parser.set({ maxNesting: INLINE_NESTING }))
  reading.extend(parser)
  return parser
}
