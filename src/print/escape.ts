/** Where a piece of text stands. */
export interface Surroundings {
  /** The characters printed just before and after it. */
  before: string
  after: string
  inLabel: boolean
  /** Whether `$` starts mathematics, as on GitHub. */
  hasMath: boolean
}

const NO_BREAK_SPACE = '\u00A0'
const MAY_BE_SPECIAL = /[\\`*_~<&[\]!$\u00A0]|\n[-+#>=:|\d]/
const STARTS_SPECIAL = /^[-+#>=:|\d(]/
const SPECIAL = /[\\`*~<&[\](!$\u00A0]|_+/g
const PUNCTUATION = /[!-/:-@[-`{-~]/
const WORD = /[\p{L}\p{N}]/u
const SPACE = /[ \n]/

/** What starts a block at the start of a line. The escape goes at the end of the match. */
const BLOCK_START =
  /(?<=^|\n)(?:\d{1,9}(?=[.)](?: |\n|$))|(?=[-+](?: |\n|$)|#{1,6}(?: |\n|$)|[>:]|=+(?:\n|$)|[-|][-|: ]*(?:\n|$)))/g

/** As much of what follows a character as any rule needs. An address has at most 64 before its @. */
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

/** Escapes what Markdown would take for markup, and nothing else. */
export function escapeText(value: string, where: Surroundings): string {
  if (!MAY_BE_SPECIAL.test(value) && !STARTS_SPECIAL.test(value)) return value
  const followed = value + where.after
  const escaped = value.replace(SPECIAL, (match: string, index: number) => {
    // Spelled out, since an editor shows it as a plain space.
    if (match === NO_BREAK_SPACE) return '&nbsp;'
    const rest = followed.slice(index + match.length, index + match.length + LOOKAHEAD)
    const special = isMarkup(match.charAt(0), value[index - 1] ?? where.before, rest, where)
    return special ? `\\${match.charAt(0)}`.repeat(match.length) : match
  })
  return escapeLineStarts(escaped, where)
}
