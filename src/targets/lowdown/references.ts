// A character reference is the one escape that lowdown always takes for text.
import type { PhrasingContent } from 'mdast'
import { text } from '../../stages/convert/mdast/builders.js'

export const raw = (value: string): PhrasingContent => ({ type: 'html', value })

/** Writes some characters of a text as references: those at the indexes, or that a pattern finds. */
export function withReferences(value: string, where: RegExp | number[]): PhrasingContent[] {
  const indexes = Array.isArray(where)
    ? where
    : [...value.matchAll(where)].map(({ index }) => index)
  const parts: PhrasingContent[] = []
  let done = 0
  for (const index of indexes) {
    if (index > done) parts.push(text(value.slice(done, index)))
    parts.push(raw(`&#${value.charCodeAt(index)};`))
    done = index + 1
  }
  return done < value.length ? [...parts, text(value.slice(done))] : parts
}
