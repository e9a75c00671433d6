// mdbook-i18n-helpers parses a page and prints it again, and a msgid is a block as it prints it.
// This file does the same, and spells a translation so that it survives that round trip.
import type { StateInline, Token } from 'markdown-it'
import { createBareParser } from '../../reading/parser.js'

const FOOTNOTE = /\[\^[^\]\s]+\]/y

function footnoteMark(state: StateInline, isSilent: boolean): boolean {
  FOOTNOTE.lastIndex = state.pos
  const [mark] = FOOTNOTE.exec(state.src) ?? []
  if (!mark) return false
  if (!isSilent) state.push('footnote_ref', '', 0).content = mark
  state.pos += mark.length
  return true
}

const parser = createBareParser()
parser.inline.ruler.after('link', 'footnote_mark', footnoteMark)

/** markdown-it sets apart a backslash that escapes nothing. */
function withWholeTexts(tokens: Token[]): Token[] {
  const kept: Token[] = []
  for (const token of tokens) {
    if (token.info === 'escape' && token.content === token.markup)
      Object.assign(token, { type: 'text', info: '' })
    token.children &&= withWholeTexts(token.children)
    const last = kept.at(-1)
    if (token.type === 'text' && last?.type === 'text') last.content += token.content
    else if (token.type !== 'text' || token.content) kept.push(token)
  }
  return kept
}

function tokensOf(source: string): Token[] {
  const tokens: Token[] = []
  parser.inline.parse(source, parser, {}, tokens)
  return withWholeTexts(tokens)
}

function codeSpan(code: string): string {
  if (!code.trim()) return `\`${code}\``
  const longest = Math.max(0, ...(code.match(/`+/g) ?? []).map(({ length }) => length))
  const fence = '`'.repeat(longest + 1)
  const space = /^`|`$|^ .* $/s.test(code) ? ' ' : ''
  return fence + space + code + space + fence
}

function isBalanced(address: string): boolean {
  let depth = 0
  for (const character of address) {
    depth += Number(character === '(') - Number(character === ')')
    if (depth < 0) return false
  }
  return depth === 0
}

function linkEnd(token: Token | undefined): string {
  const address = String(token?.attrGet('href') ?? token?.attrGet('src') ?? '')
  const title = String(token?.attrGet('title') ?? '').replace(/["\\]/g, '\\$&')
  const target = address.includes(' ') || !isBalanced(address) ? `<${address}>` : address
  return `](${target}${title && ` "${title}"`})`
}

interface Style {
  text(index: number, tokens: Token[]): string
  /** The marks that open and close the emphasis that starts at an index. */
  emphasis(index: number, tokens: Token[]): [string, string]
  hardBreak: string
  isCell: boolean
}

function print(tokens: Token[], style: Style): string {
  const ends: string[] = []
  const open = (start: string, end: string): string => {
    ends.push(end)
    return start
  }
  const piece = (token: Token, index: number): string => {
    const { type, content, markup, nesting } = token
    if (nesting < 0) return ends.pop() ?? ''
    if (type === 'text' || type === 'text_special') return style.text(index, tokens)
    if (type === 'code_inline')
      return codeSpan(style.isCell ? content.replaceAll('|', '\\|') : content)
    if (type === 'link_open')
      return markup === 'autolink' ? open('<', '>') : open('[', linkEnd(token))
    if (type === 'image') return `![${print(token.children ?? [], style)}${linkEnd(token)}`
    if (type === 'em_open') return open(...style.emphasis(index, tokens))
    if (type === 'strong_open') return open('**', '**')
    if (nesting > 0) return open(markup, markup)
    return type === 'softbreak' ? ' ' : type === 'hardbreak' ? style.hardBreak : content
  }
  return tokens.map(piece).join('')
}

/** The character of the source at one edge of a token. */
function edgeOf(token: Token | undefined, at: 0 | -1): string {
  if (at === 0 && (token?.info === 'escape' || token?.type === 'hardbreak')) return '\\'
  if (!token || token.type.endsWith('break')) return ' '
  return token.type === 'text' ? (token.content.at(at) ?? ' ') : '.'
}

const WORD = /[^\s\p{P}\p{S}]/u

/** The parser ends a text at each character that might have been markup. A piece may be empty. */
function piecesOf(text: string, before: string, after: string, isCell: boolean): string[] {
  const pieces: string[] = []
  let done = 0
  for (const { 0: marks, index } of text.matchAll(/!\[|[[\]<]|`+|\*+|_+|~+/g)) {
    const sides = [text[index - 1] ?? before, text[index + marks.length] ?? after]
    if (marks === '<' && (sides[1] === '\\' || (isCell && sides[1] === '|'))) continue
    const isRun = /[*_~]/.test(marks)
    const isInWord = marks[0] !== '*' && marks !== '~~' && sides.every((each) => WORD.test(each))
    if (isRun && (isInWord || sides.every((each) => /\s/.test(each)))) continue
    pieces.push(text.slice(done, index), ...(isRun ? marks : [marks]))
    done = index + marks.length
  }
  return [...pieces, text.slice(done)]
}

/** `kind` is `paragraph`, `heading`, `td` or `th`. */
export function msgidOf(source: string, kind: string): string {
  if (!/[\\`*_~[\]<&|#]|(^|\n)[-> ]| \n/.test(source)) return source.replaceAll('\n', ' ')
  const isCell = kind[0] === 't'
  const text = (index: number, tokens: Token[]): string => {
    const [previous, token, next] = [tokens[index - 1], tokens[index] as Token, tokens[index + 1]]
    const isEscape = (each: Token | undefined): boolean => each?.info === 'escape'
    const joins = (left: Token | undefined, right: Token | undefined): boolean =>
      right?.type === 'text' && isEscape(left) && left?.content !== '`'
    const pieces =
      token.type === 'text'
        ? piecesOf(token.content, edgeOf(previous, -1), edgeOf(next, 0), isCell)
        : [token.content]
    const printed = pieces.map((each, at) => {
      // The text after an escaped character is one with it, up to the next mark.
      const goesOn = at === 0 && joins(previous, token)
      const isLast = pieces.slice(at + 1, at + 3).join('') === ''
      const leadsLink = isLast && /^(link_open|image|footnote_ref)$/.test(next?.type ?? '')
      const end = kind === 'heading' && !(isLast && joins(token, next)) ? '#' : ''
      const escapes = (character: string, position: number): boolean =>
        (position === 0 && !goesOn && /[-#\\_*<>`|[\]]/.test(character)) ||
        (isCell && character === '|') ||
        (position === each.length - 1 && (character === end || (leadsLink && character === '!')))
      return each.replace(/[-#\\_*<>`|[\]!]/g, (character, position: number) =>
        escapes(character, position) ? `\\${character}` : character,
      )
    })
    return printed.join('')
  }
  const style: Style = { text, emphasis: () => ['_', '_'], hardBreak: '  \n', isCell }
  const msgid = print(tokensOf(source), style)
  return kind === 'paragraph' ? msgid.replace(/^ /, '&#32;').replace(/^\t/, '&#9;') : msgid
}

/** Keeps apart what the helpers would print side by side without its escape. */
const NOTHING = '<span></span>'

/** The helpers print emphasis with underscores, which do not work inside a word. */
function emphasisAt(index: number, tokens: Token[]): [string, string] {
  const { level } = tokens[index] as Token
  const end = tokens.findIndex((each, at) => at > index && each.level === level)
  const shown = (token: Token | undefined, at: number): string =>
    token?.type.startsWith('text') ? (token.content.at(at) ?? '') : ''
  const isInWord = WORD.test(shown(tokens[index - 1], -1) + shown(tokens[end + 1], 0))
  return isInWord ? ['<em>', '</em>'] : ['_', '_']
}

export function msgstrOf(source: string, kind: string): string {
  const isCell = kind[0] === 't'
  const text = (index: number, tokens: Token[]): string => {
    const { type, content, markup } = tokens[index] as Token
    if (type === 'text') return isCell ? content.replaceAll('|', '\\|') : content
    const startsEntity = content === '&' && /^#?\w+;/.test(tokens[index + 1]?.content ?? '')
    return startsEntity ? markup + NOTHING : markup
  }
  const spelled = /[*&|]/.test(source)
    ? print(tokensOf(source), { text, emphasis: emphasisAt, hardBreak: '\\\n', isCell })
    : source
  // A translation is read as a page of its own, so it must not start like a block.
  if (kind !== 'paragraph') return spelled.replace(/^(\d+(?=[.)](?: |$)))|^(?=[-+#>=]|~~~)/, '$1\\')
  return spelled.replace(/(?<=^|\n)(?=\d+\\[.)]|\\[+=~])/g, NOTHING)
}

export function plainTextOf(source: string): string {
  const isShown = ({ type }: Token): boolean => /^(text|code_inline)/.test(type)
  return tokensOf(source)
    .map((token) => (isShown(token) ? token.content : ''))
    .join('')
}
