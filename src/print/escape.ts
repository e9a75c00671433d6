/** Where a piece of text stands. */
export interface Surroundings {
  /** The characters printed just before and after it. */
  before: string
  after: string
  inLabel: boolean
  /** Whether `$` starts mathematics, as on GitHub. */
  hasMath: boolean
}

const MAY_BE_SPECIAL = /[\\`*_~<&[\]!$\u00A0]|\n[-+#>=:|\d]/
const STARTS_SPECIAL = /^[-+#>=:|\d(]/
const SPECIAL = /[\\`*~<&[\](!$\u00A0]|_+/g
const PUNCTUATION = /[!-/:-@[-`{-~]/
const WORD = /[\p{L}\p{N}]/u
const SPACE = /[ \n]/

/** What starts a block at the start of a line. The escape goes at the end of the match. */
const BLOCK_START =
  /(?<=^|\n)(?:\d{1,9}(?=[.)](?: |\n|$))|(?=[-+](?: |\n|$)|#{1,6}(?: |\n|$)|[>:]|=+(?:\n|$)|[-|][-|: ]*(?:\n|$)))/g

function opensMarkup(character: string, rest: string, where: Surroundings): boolean {
  switch (character) {
    case '<':
      return (
        /^(?:[A-Za-z/!?]|[^\s<>]*@)/.test(rest) || (/^[^\s<>]+$/.test(rest) && rest.length > 60)
      )
    case '&':
      return /^#?\w+;/.test(rest)
    case '!':
      return rest.length === 1 && where.after === '['
    default:
      // Brackets are text unless a destination follows, and that parenthesis is escaped.
      return where.inLabel || /^(?:[\^!]|[ xX]\])/.test(rest)
  }
}

/** Escapes what Markdown would take for markup, and nothing else. */
export function escapeText(value: string, where: Surroundings): string {
  if (!MAY_BE_SPECIAL.test(value) && !STARTS_SPECIAL.test(value)) return value
  const escaped = value.replace(SPECIAL, (match: string, index: number) => {
    const end = index + match.length
    const previous = value[index - 1] ?? where.before
    const next = value[end] ?? where.after
    const isSpaced = previous === ' ' && SPACE.test(next)
    let special: boolean
    switch (match[0]) {
      case '\u00A0':
        return '&nbsp;'
      case '`':
        special = true
        break
      case '\\':
        special =
          PUNCTUATION.test(next) || next === '\n' || next === '\u00A0' || end === value.length
        break
      case '*':
      case '~':
        special = !isSpaced
        break
      case '_':
        return isSpaced || (WORD.test(previous) && WORD.test(next))
          ? match
          : '\\_'.repeat(match.length)
      case '(':
        special = previous === ']'
        break
      case ']':
        special = where.inLabel
        break
      case '$':
        special = where.hasMath && !SPACE.test(next)
        break
      default:
        special = opensMarkup(
          match,
          value.slice(end, end + 80) + (end + 80 < value.length ? '' : where.after),
          where,
        )
    }
    return special ? `\\${match}` : match
  })
  return escapeLineStarts(escaped, where)
}

function escapeLineStarts(value: string, { before, after }: Surroundings): string {
  // With the neighbours in place, the pattern sees the true starts and ends of lines.
  const whole =
    (before === '\n' ? '\n' : 'x') +
    value +
    (after === '\n' || after === '' ? '\n' : after === ' ' ? ' ' : 'x')
  return whole.replace(BLOCK_START, '$&\\').slice(1, -1)
}
