// Escapes text, as little as Markdown allows.
import { hasMarks, unmarked } from '../../base/model/marks.js'

/** Where a piece of text stands. */
export interface Surroundings {
  /** The characters printed just before and after it. */
  before: string
  after: string
  inLabel: boolean
  inHeading: boolean
  /** Whether a line break would end the construct, as it does a heading or a cell. */
  isOneLine: boolean
  /** Whether `$` starts mathematics, as on GitHub. */
  hasMath: boolean
}

const NO_BREAK_SPACE = '\u00A0'
const MAY_CHANGE = /[\\`*_~<&[\]!$\u00A0\r\x0E\x0F]|\n(?:[-+#>=:|\d \t\n]|(?<=[ \t]\n))/
const STARTS_LINE_BADLY = /^[-+#>=:|\d \t\n]/
const SPECIAL = /[\\`*~<&[\](!$\u00A0]|_+/g
const PUNCTUATION = /[!-/:-@[-`{-~]/
const WORD = /[\p{L}\p{N}]/u
const SPACE = /[ \n]/

/** What starts a block at the start of a line. The escape goes at the end of the match. */
const BLOCK_START =
  /(?<=^|\n)(?:\d{1,9}(?=[.)](?:[ \t\n]|$))|(?=[-+](?:[ \t\n]|$)|#{1,6}(?:[ \t\n]|$)|[>:]|=+[ \t]*(?:\n|$)|[-|][-|: \t]*(?:\n|$)))/g

/** How far past a character the rules look. An e-mail address has at most 64 before its @. */
const LOOKAHEAD = 80

/** Whether a special character, or a run of underscores, would be markup between its neighbours. */
function isMarkup(character: string, previous: string, rest: string, where: Surroundings): boolean {
  const next = rest.charAt(0)
  const isSpaced = previous === ' ' && SPACE.test(next)
  switch (character) {
    case '\\':
      return PUNCTUATION.test(next) || next === '\n' || next === NO_BREAK_SPACE || next === ''
    case '*':
    case '~':
      return !isSpaced
    case '_':
      return !isSpaced && !(WORD.test(previous) && WORD.test(next))
    case '<':
      return /^(?:[A-Za-z/!?]|[^\s<>]*@|[^\s<>]{65})/.test(rest)
    case '&':
      return /^#?\w+;/.test(rest)
    case '!':
      return rest === '[' && where.after === '['
    case '[':
      // Brackets are text unless a destination follows, and then its parenthesis is escaped.
      return where.inLabel || /^(?:[\^!]|[ xX]\])/.test(rest)
    case ']':
      return where.inLabel
    case '(':
      return previous === ']'
    case '$':
      return where.hasMath && !SPACE.test(next)
    default:
      return true
  }
}

function escapeLineStarts(value: string, { before, after }: Surroundings): string {
  // With stand-ins for the neighbours, the pattern sees the true starts and ends of lines.
  const start = before === '\n' ? '\n' : 'x'
  const end = after === ' ' ? ' ' : after === '\n' || after === '' ? '\n' : 'x'
  return (start + value + end).replace(BLOCK_START, '$&\\').slice(1, -1)
}

const LOOSE_BREAK = /\r|[ \t\n]\n|\n[ \t]/
const BREAK_WITH_SPACE = /(?<![ \t])[ \t]*[\r\n][ \t\r\n]*/g

/** Leaves no blank or indented line, which would end the block that the text is in. */
export function plainBreaks(value: string, lineBreak: ' ' | '\n'): string {
  const isPlain = lineBreak === '\n' ? !LOOSE_BREAK.test(value) : !/[\r\n]/.test(value)
  return isPlain ? value : value.replace(BREAK_WITH_SPACE, lineBreak)
}

/** `replace` lists all matches before it starts, so a long text is given to it in pieces. */
const PIECE = 65_536

function escapeSpecials(value: string, where: Surroundings): string {
  const followed = value + where.after
  let escaped = ''
  for (let start = 0; start < value.length; start += PIECE) {
    escaped += value.slice(start, start + PIECE).replace(SPECIAL, (match: string, at: number) => {
      // Spelled out, since an editor shows it as a plain space.
      if (match === NO_BREAK_SPACE) return '&nbsp;'
      const end = start + at + match.length
      const previous = value[start + at - 1] ?? where.before
      const special = isMarkup(
        match.charAt(0),
        previous,
        followed.slice(end, end + LOOKAHEAD),
        where,
      )
      return special ? `\\${match.charAt(0)}`.repeat(match.length) : match
    })
  }
  return escaped
}

/** An escape, a code span, or the start of an e-mail address that has Markdown's marks in its name. */
const FALSE_ADDRESS =
  /\\.|(`+)(?!`).*?(?<!`)\1(?!`)|<(?=[^\s<>@*~`]*[*~`])(?=[\w.!#$%&'*+/=?^`{|}~\x0E-\x1F-]+@[a-z\d.\x0E-\x1F-]+>)/gis

/** In `<*user*@example.org>`, the marks of emphasis or code would become part of an address. */
export function guardAddresses(printed: string): string {
  if (!printed.includes('@')) return printed
  return printed.replace(FALSE_ADDRESS, (match) => (match === '<' ? '\\<' : match))
}

/** Escapes what Markdown would take for markup, and nothing else. */
export function escapeText(
  text: string,
  where: Surroundings,
  escapeMore = (escaped: string, _: Surroundings): string => escaped,
): string {
  if (isPlain(text, where)) return escapeMore(text, where)
  if (!hasMarks(text)) return escapeMore(escapeAsItStands(text, where), where)
  // The mark of a piece can hide text that needs an escape. In that case the marks are dropped.
  const [kept = '', plain = ''] = [text, unmarked(text)].map((each) =>
    escapeMore(escapeAsItStands(each, where), where),
  )
  return unmarked(kept) === plain ? kept : plain
}

function escapeAsItStands(text: string, where: Surroundings): string {
  let value = plainBreaks(text, where.isOneLine ? ' ' : '\n')
  if (where.before === '\n') value = value.replace(/^[ \t\n]+/, '')
  return escapeLineStarts(escapeSpecials(value, where), where)
}

/** The fast path: whether a text has no mark, loose line break or possible markup. */
function isPlain(text: string, { before, isOneLine }: Surroundings): boolean {
  if (MAY_CHANGE.test(text) || (isOneLine && text.includes('\n'))) return false
  return before === '\n' ? !STARTS_LINE_BADLY.test(text) : before !== ']' || text[0] !== '('
}
