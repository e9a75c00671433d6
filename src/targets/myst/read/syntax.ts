// Teaches the parser what MyST adds to Markdown. A directive comes out as a fence.
import type MarkdownIt from 'markdown-it'
import type { StateBlock, StateInline } from 'markdown-it'
import definitionLists from 'markdown-it-deflist'

function lineOf(state: StateBlock, line: number): string {
  return state.src.slice((state.bMarks[line] ?? 0) + (state.tShift[line] ?? 0), state.eMarks[line])
}

function isIndented(state: StateBlock, line: number): boolean {
  return (state.sCount[line] ?? 0) - state.blkIndent >= 4
}

function colonFence(state: StateBlock, first: number, end: number, isSilent: boolean): boolean {
  const [, fence, info = ''] = /^(:{3,})(.*)/.exec(lineOf(state, first)) ?? []
  if (!fence || isIndented(state, first)) return false
  if (isSilent) return true
  const hasLeft = (line: number): boolean =>
    line >= end || (!state.isEmpty(line) && (state.sCount[line] ?? 0) < state.blkIndent)
  const closes = (line: number): boolean =>
    /^:+\s*$/.test(lineOf(state, line)) &&
    lineOf(state, line).startsWith(fence) &&
    !isIndented(state, line)
  let last = first + 1
  while (!hasLeft(last) && !closes(last)) last++
  state.line = hasLeft(last) ? last : last + 1
  const content = state.getLines(first + 1, last, state.sCount[first] ?? 0, true)
  Object.assign(state.push('fence', 'code', 0), { info, content, map: [first, state.line] })
  return true
}

/** A label, a comment, or the attributes of the next block. */
function markerLine(state: StateBlock, line: number, _end: number, isSilent: boolean): boolean {
  const match = /^(?:\((.+)\)=\s*$|%|\{(?:#([\w-]+)|(?:\.|style=)[\w-]+)\}\s*$)/.exec(
    lineOf(state, line),
  )
  if (!match || isIndented(state, line)) return false
  if (isSilent) return match[0][0] !== '{'
  state.line = line + 1
  const label = match[1] ?? match[2]
  if (label) Object.assign(state.push('label', '', 0), { content: label, map: [line, line + 1] })
  return true
}

/**
 * Skips front matter, which may also open a directive's content or an included text. MyST looks at
 * the text's first character, then two on from the block's, so a list item can be taken for it.
 */
function frontMatter(state: StateBlock, first: number, end: number): boolean {
  if (first > 0 || state.src[0] !== '-' || !lineOf(state, first).startsWith('--', 1)) return false
  for (let line = first + 1; line < end; line++) {
    const hasLeft = !state.isEmpty(line) && (state.sCount[line] ?? 0) < state.blkIndent
    if (!hasLeft && !/^(-{3,}|\.{3})\s*$/.test(lineOf(state, line))) continue
    state.line = hasLeft ? line : line + 1
    return true
  }
  return false
}

const ROLE = /\{([\w:+-]+)\}(`+)(?!`)(.*?[^`])\2(?!`)/sy
const LABEL = /\[\]\{#([\w:-]+)\}/y
const SUBSTITUTION = /\{\{\s*(\w+)\s*\}\}/y
const ATTRIBUTES = /(?<=[)>])\{(?:\.[\w-]+|\w+="?[\w.%]*"?| )+\}/y

function inlineRule(
  type: string,
  pattern: RegExp,
): (state: StateInline, isSilent: boolean) => boolean {
  return (state, isSilent) => {
    pattern.lastIndex = state.pos
    const match = pattern.exec(state.src)
    if (!match || pattern.lastIndex > state.posMax) return false
    state.pos = pattern.lastIndex
    if (!isSilent)
      Object.assign(state.push(type, '', 0), { info: match[1] ?? '', content: match.at(-1) })
    return true
  }
}

export function useMyst(parser: InstanceType<typeof MarkdownIt>): void {
  const alt = ['paragraph', 'reference', 'blockquote', 'list']
  parser.use(definitionLists)
  parser.block.ruler.before('table', 'front_matter', frontMatter)
  parser.block.ruler.before('fence', 'colon_fence', colonFence, { alt })
  parser.block.ruler.before('fence', 'marker_line', markerLine, { alt })
  const patterns = { role: ROLE, label: LABEL, substitution: SUBSTITUTION, attributes: ATTRIBUTES }
  for (const [type, pattern] of Object.entries(patterns))
    parser.inline.ruler.before('backticks', type, inlineRule(type, pattern))
}
