// Applies the `unsafe` patterns of plugins to text that has been escaped already.
import type { State, Unsafe } from 'mdast-util-to-markdown'
import { listed } from '../../base/common/collections.js'
import { MARK, unmarked } from '../../base/model/marks.js'

/** One character as it is printed, or a mark. */
const PRINTED = new RegExp(`${MARK.source}|\\\\[!-/:-@[-\`{-~]|&nbsp;|[^]`, 'g')
const PUNCTUATION = /[!-/:-@[-`{-~]/

function isInScope({ stack }: State, { inConstruct, notInConstruct, character }: Unsafe): boolean {
  const isIn = (names: Unsafe['inConstruct']): boolean =>
    listed(names ?? []).some((name) => stack.includes(name))
  // Our tables escape every bar in a cell by themselves.
  if (character === '|' && stack.includes('pipeTable')) return false
  return (!listed(inConstruct ?? []).length || isIn(inConstruct)) && !isIn(notInConstruct)
}

/** `before` and `after` are the characters around the text. */
export function withUnsafeEscaped(
  printed: string,
  patterns: Unsafe[],
  state: State,
  { before, after }: { before: string; after: string },
): string {
  const inScope = patterns.filter((pattern) => isInScope(state, pattern))
  if (!inScope.length) return printed
  const parts = printed.match(PRINTED) ?? []
  const characterOf = (part: string): string =>
    part === '&nbsp;' ? '\u00A0' : unmarked(part).slice(-1)
  const text = before + parts.map(characterOf).join('') + after
  const positions = new Set(
    inScope.flatMap((pattern) => {
      const hasBefore = pattern.before !== undefined || pattern.atBreak
      return [...text.matchAll(new RegExp(state.compilePattern(pattern).source, 'g'))].map(
        (match) => match.index + (hasBefore ? (match[1]?.length ?? 0) : 0),
      )
    }),
  )
  let position = before.length
  return parts
    .map((part) => {
      const isUnsafe = part.length === 1 && positions.has(position)
      position += characterOf(part).length
      if (!isUnsafe) return part
      return PUNCTUATION.test(part)
        ? `\\${part}`
        : `&#x${part.charCodeAt(0).toString(16).toUpperCase()};`
    })
    .join('')
}
