// The small pieces of syntax that XML, SGML and DTDs share.

import { lookUp } from '../../../base/common/collections.js'
import { say } from '../../../base/messages/wording.js'
import type { Place } from '../../../base/model/tree.js'
import { malformed } from '../files/problem.js'
import isoEntities from './iso-entities.json' with { type: 'json' }

// XML's name characters, less the two that JavaScript counts as white space.
const NAME_START =
  'A-Za-z_:\\xC0-\\xD6\\xD8-\\xF6\\xF8-\\u02FF\\u0370-\\u167F\\u1681-\\u1FFF\\u2070-\\u218F\\u2C00-\\u2FEF\\u3001-\\uDFFF\\uF900-\\uFEFE\\uFF00-\\uFFFD'

/** Sources for regular expressions. */
export const NAME = `[${NAME_START}][${NAME_START}0-9.\\xB7\\u0300-\\u036F-]*`
export const LITERAL = `(?:"[^"]*"|'[^']*')`
export const REFERENCE = `&(#[0-9]+|#x[0-9a-fA-F]+|${NAME});`

export const PREDEFINED = new Map(
  Object.entries({ lt: '<', gt: '>', amp: '&', quot: '"', apos: "'" }),
)

const isoTable: Record<string, string> = isoEntities

export function isoCharacter(name: string): string | undefined {
  return lookUp(isoTable, name)
}

export const ILLEGAL_CHARACTER = /[\0-\x08\x0B\x0C\x0E-\x1F\uFFFE\uFFFF]/

/** Runs a sticky or global pattern from an index. */
export function matchAt(pattern: RegExp, text: string, index: number): RegExpExecArray | null {
  pattern.lastIndex = index
  return pattern.exec(text)
}

/** The character for `#38` or `#x26`. */
export function characterFor(reference: string, place: Place): string {
  const code = Number(reference[1] === 'x' ? `0${reference.slice(1)}` : reference.slice(1))
  const valid = code <= 0x10ffff && (code < 0xd800 || code > 0xdfff)
  const character = valid ? String.fromCodePoint(code) : '\0'
  if (ILLEGAL_CHARACTER.test(character)) {
    throw malformed(say`&${reference}; is not a character that XML allows; remove it`, place)
  }
  return character
}

/** Text that is not XML may hold control characters. They become symbols such as ␛. */
export function withVisibleControls(text: string): string {
  return text.replace(new RegExp(ILLEGAL_CHARACTER, 'g'), (character) =>
    character < ' ' ? String.fromCharCode(0x2400 + character.charCodeAt(0)) : '\uFFFD',
  )
}

/** The index after an SGML comment declaration, which may hold several comments; -1 if it is open. */
export function afterSgmlComment(text: string, start: number): number {
  let index = start + 2
  while (text.startsWith('--', index)) {
    const end = text.indexOf('--', index + 2)
    if (end < 0) break
    index = end + 2
    while (/\s/.test(text.charAt(index))) index++
  }
  if (text[index] === '>') return index + 1
  // Rows of dashes seldom come in pairs, and their authors meant the comment to end at the next -->.
  const end = text.indexOf('-->', start + 4)
  return end < 0 ? -1 : end + 3
}
