// Reads a man page as lowdown would: with no blocks of HTML, and with its own idea of some signs.
import type { StateInline, Token } from 'markdown-it'
import type { Reading } from '../reading/reading.js'
import { HAS_HEADER } from './header.js'

function misread(token: Token): void {
  if (token.type === 'html_block' && /^<(table|pre|[ou]l|d[il]v?|details)\b/.test(token.content))
    token.content = ''
  if (token.type === 'text' && !/(https?|ftp):\/\//.test(token.content))
    token.content = token.content.replace(/---?/g, '–').replace(/\^(?=\S)|_(?=[^\s_]+_)/g, '')
  token.children?.forEach(misread)
}

/** Whether the line under a table's head is too short for lowdown, which then shows the bars. */
function hasShortRule(lines: string[], { type, map }: Token): boolean {
  return (
    type === 'table_open' && /(?<![-:])[-:]{1,2}(?![-:])/.test(lines[(map?.[0] ?? 0) + 1] ?? '')
  )
}

function misreadPage(source: string, tokens: Token[]): void {
  const lines = source.split('\n')
  let isLost = false
  for (const token of tokens) {
    isLost = hasShortRule(lines, token) || (isLost && token.type !== 'table_close')
    if (isLost && token.children) token.children = []
    misread(token)
  }
}

function escapedSign(state: StateInline, isSilent: boolean): boolean {
  const pair = state.src.slice(state.pos, Math.min(state.pos + 2, state.posMax))
  if (pair !== '\\_' && pair !== '\\^') return false
  if (!isSilent) state.push('text_special', '', 0).content = pair.charAt(1)
  state.pos += 2
  return true
}

export function asLowdown(reading: Reading): Reading {
  return {
    ...reading,
    extend(parser) {
      reading.extend(parser)
      parser.inline.ruler.before('plain_mark', 'escaped_sign', escapedSign)
      // Escapes and references are still tokens of their own here.
      parser.core.ruler.before('text_join', 'lowdown', ({ src, tokens }) => {
        if (HAS_HEADER.test(src)) misreadPage(src, tokens)
      })
    },
  }
}
