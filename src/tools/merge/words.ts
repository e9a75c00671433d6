// The words of a block, and how alike two blocks are.

import { memo } from '../../base/common/collections.js'
import { UNSPACED } from '../../base/docbook/labels.js'
import { LINK_END } from '../../base/web/markdown-links.js'
import { createBareParser } from '../../targets/reading/parser.js'
import { CODE_SPAN } from './addresses.js'
import type { Block, Kind } from './page.js'

/** A word, or a line of a listing. */
export interface Word {
  text: string
  /** The white space before it. */
  space: string
  /** The form in which words are compared, which does not depend on where lines break. */
  key: string
}

const IS_UNSPACED = new RegExp(UNSPACED)
const HARD_BREAK = /(?:\\| {2,})\n/
/** An address is a word of its own, so that one side may change it and the other the link's text. */
const WORD = new RegExp(
  `${HARD_BREAK.source}|${UNSPACED}|${LINK_END}|(?:${CODE_SPAN.source}|\\\\.|(?!${UNSPACED}|\\\\\\n|${LINK_END})[^ \\t\\n])+`,
  'g',
)

export function isHardBreak({ key }: Word): boolean {
  return key === '\n'
}

export function isRule(text: string): boolean {
  return /^(?:[-*_] *){3,}$/.test(text)
}

function hasLines(kind: Kind): boolean {
  return kind === 'code' || kind === 'file'
}

export function wordsOf(kind: Kind, text: string): Word[] {
  if (hasLines(kind))
    return text
      .split('\n')
      .map((line) => ({ text: line, space: '\n', key: line.replace(/\r$/, '') }))
  const words: Word[] = []
  let end = 0
  for (const { 0: word, index } of text.matchAll(WORD)) {
    const before = words.at(-1)
    const space = before && !isHardBreak(before) ? text.slice(end, index) : ' '
    const isJoined = !space && !IS_UNSPACED.test(word) && !IS_UNSPACED.test(text[end - 1] ?? '')
    const plain = kind === 'row' ? word.replace(/^(:?)-+(:?)$/, '$1-$2') : word
    const key = word.endsWith('\n') ? '\n' : (isJoined ? '\0' : '') + plain.replaceAll('\n', ' ')
    words.push({ text: word, space, key })
    end = index + word.length
  }
  return words
}

export function joinWords(words: Word[]): string {
  return words
    .map(({ space, text }, index) => {
      const before = words[index - 1]
      return before && !isHardBreak(before) ? space + text : text
    })
    .join('')
}

const { unescapeAll } = createBareParser().utils
const CODE_OR_PROSE = new RegExp(`${CODE_SPAN.source}|(?:\\\\.|[^\\\\\`])+`, 'gs')

/** Undoes what a formatter does to prose: it escapes, and writes characters and addresses its own way. */
function plainProse(text: string): string {
  if (!/[\\&<]/.test(text)) return text
  return unescapeAll(text.replace(/<(\w+:[^\s<>]*)>/g, '$1').replace(/\]\(<([^<>]*)>/g, ']($1'))
}

/** A word's key without differences that a formatter makes: `_a_` becomes `*a*`, and escapes go. */
export function unformatted(kind: Kind, key: string): string {
  if (hasLines(kind)) return key.trimEnd()
  if (!/[\\_&<]/.test(key)) return key
  const starred = (prose: string): string =>
    prose.replace(/(?<![\p{L}\p{N}\\_])_+|(?<![\\_])_+(?![\p{L}\p{N}_])/gu, (run) =>
      '*'.repeat(run.length),
    )
  return key.replace(CODE_OR_PROSE, (part) => (part[0] === '`' ? part : plainProse(starred(part))))
}

const BREAK_IN_UNSPACED = new RegExp(`(?<=${UNSPACED})\\n(?=${UNSPACED})`, 'g')

/** In Chinese and Japanese, a line break stands for no space. */
export function joinUnspaced(text: string): string {
  return IS_UNSPACED.test(text) ? text.replace(BREAK_IN_UNSPACED, '') : text
}

/** The key that blocks are compared by. `text` is the block's text without its addresses. */
export function gistOf(kind: Kind, text: string): string {
  if (hasLines(kind))
    return `${kind} ${text
      .split('\n')
      .map((line) => line.trimEnd())
      .join('\n')}`
  if (kind === 'line' && isRule(text)) return 'rule'
  const words = plainProse(joinUnspaced(text.trim()))
    .replace(/[\\*_]/g, '')
    .replace(/\s{2,}|\n/g, ' ')
  return `${kind} ${kind === 'row' ? words.replace(/ ?\| ?/g, '|').replace(/-{2,}/g, '-') : words}`
}

const TERM = new RegExp(`${UNSPACED}|(?:(?!${UNSPACED})[\\p{L}\\p{N}])+`, 'gu')
const MARKUP = /<\/?[a-z][^<>]*>|\{#[^}]*\}|(?<=\]\()[^\s()]*\//g

/** How often each word occurs, whatever its case and markup. */
export type Terms = Map<string, number>

export function termsIn(text: string): Terms {
  const terms: Terms = new Map()
  for (const term of text.toLowerCase().match(TERM) ?? [])
    terms.set(term, (terms.get(term) ?? 0) + 1)
  return terms
}

const known = new WeakMap<Block, Terms>()

export function termsOf(block: Block): Terms {
  return memo(known, block, () => {
    const shown = termsIn(hasLines(block.kind) ? block.text : block.text.replace(MARKUP, ' '))
    return shown.size ? shown : termsIn(block.text)
  })
}

/** A text is compared with no more than this many others for each of its words, which keeps the work linear. */
export const REACH = 60

/** Finds, among many texts, the few that may be like a given one. */
export class TermIndex<Item> {
  private readonly byTerm = new Map<string, Item[]>()

  constructor(items: Item[], termsOfItem: (item: Item) => Terms) {
    for (const item of items)
      for (const term of termsOfItem(item).keys())
        memo(this.byTerm, term, (): Item[] => []).push(item)
  }

  /** The items that have one of the text's four rarest words. */
  near(terms: Terms): Set<Item> {
    const rarestFirst = [...terms.keys()]
      .map((term) => this.byTerm.get(term) ?? [])
      .filter(({ length }) => length)
      .sort((left, right) => left.length - right.length)
    return new Set(rarestFirst.slice(0, 4).flatMap((items) => items.slice(0, REACH)))
  }
}

export function sizeOf(terms: Terms): number {
  let size = 0
  for (const amount of terms.values()) size += amount
  return size
}

/** From 0 to 1: the share of their words that two texts have in common. */
export function overlap(left: Terms, right: Terms): number {
  let shared = 0
  for (const [term, amount] of left) shared += Math.min(amount, right.get(term) ?? 0)
  if (!shared) return 0
  const [one, other] = [sizeOf(left), sizeOf(right)]
  // Score by the shorter text too, so that a text still matches after much is added to it.
  const kept = Math.min(one, other) > 2 ? (0.55 * shared) / Math.min(one, other) : 0
  return Math.max((2 * shared) / (one + other), kept)
}

export function likeness(left: Block, right: Block): number {
  if (left.gist === right.gist) return 1
  if (left.kind !== right.kind) return 0
  const id = (block: Block): string | undefined => /\{#[^}]+\}$/.exec(block.text)?.[0]
  const hasSameId = left.kind === 'heading' && id(left) && id(left) === id(right)
  return hasSameId ? 0.9 : overlap(termsOf(left), termsOf(right))
}
