// Says which text and which images of the old site the book lacks.

import { posix } from 'node:path'
import type { VFileMessage } from 'vfile-message'
import { count, firstIndex, groupBy, sum } from '../../base/common/collections.js'
import { displayPath } from '../../base/common/paths.js'
import { createMessage } from '../../base/messages/messages.js'
import { say } from '../../base/messages/wording.js'
import { decodeUrl, shortAddress } from '../../base/web/urls.js'
import type { BookText } from './book-text.js'
import { type GeneratedWords, isIcon } from './generated.js'
import type { OldBlock } from './html.js'
import type { MatchedPage, Miss } from './match.js'

interface Witness {
  matched: MatchedPage[]
  book: BookText
  generated: GeneratedWords
  /** What to put before a page's path to name its file. */
  folder: string
}

const REPEATS = 3
const LONGEST_LABEL = 4
const LONGEST_LINE = 100
const MOST_QUOTED = 12

function quoted(text: string): string {
  const all = text.trim().split(/\s+/)
  return `“${all.slice(0, MOST_QUOTED).join(' ').slice(0, 120)}${all.length > MOST_QUOTED ? ' …' : ''}”`
}

function blockOf({ page }: MatchedPage, { block }: Miss): OldBlock {
  return page.blocks[block] as OldBlock
}

function nearest({ book, folder }: Witness, { positions }: MatchedPage, block: number): string {
  const { page, offset } = book.placeOf(positions[Math.min(block, positions.length - 1)] ?? 0)
  const line = page.lines[firstIndex(page.lines, ([start]) => start > offset) - 1]?.[1] ?? 1
  return `${displayPath(posix.join(folder, page.path))}:${line}`
}

function takenForFurniture(times: number): string {
  return `is not in the book; it is taken for the old site's furniture, since it stands there ${times} times`
}

/** Whether text or an image on this many pages is part of the site's template, like a footer. */
function isOnMostPages({ matched }: Witness, pages: number): boolean {
  return pages >= Math.max(matched.length / 2, Math.min(REPEATS, Math.max(matched.length, 2)))
}

/** Missing text that the stylesheets added: it is on most pages, or is a repeated short label. */
function furnitureOf(witness: Witness): [MatchedPage, Miss][][] {
  const all = witness.matched.flatMap((page) =>
    page.misses.map((miss): [MatchedPage, Miss] => [page, miss]),
  )
  const repeated = (same: [MatchedPage, Miss][]): boolean =>
    isOnMostPages(witness, new Set(same.map(([page]) => page)).size)
  const lines = [...groupBy(all, ([page, miss]) => blockOf(page, miss).text.trim()).values()]
  const wording = ({ words }: Miss): number[] =>
    words.filter((word) => !witness.generated.isNumber(word))
  const isLabel = ([page, miss]: [MatchedPage, Miss]): boolean =>
    (!miss.isInside ||
      (miss.words.length === 1 && wording(miss).some((word) => witness.generated.has(word)))) &&
    wording(miss).length <= LONGEST_LABEL &&
    (page.isPlaced[miss.block] || blockOf(page, miss).text.length < LONGEST_LINE)
  const runs = groupBy(
    lines.filter((same) => !repeated(same)).flat(),
    ([, miss]) => wording(miss).join() || miss.words.join(),
  )
  return [
    ...lines.filter(repeated),
    ...[...runs.values()].filter(
      (same) => repeated(same) || same.filter(isLabel).length >= REPEATS,
    ),
  ]
}

/** The misses of one block, and of the blocks next to it, are one passage. */
function passagesOf(misses: Miss[], { isPlaced }: MatchedPage): Miss[][] {
  const passages: Miss[][] = []
  for (const miss of misses) {
    const last = passages.at(-1)?.at(-1)
    const isBroken = last && isPlaced.slice(last.block + 1, miss.block + 1).includes(true)
    if (last && !isBroken) passages.at(-1)?.push(miss)
    else passages.push([miss])
  }
  return passages
}

function lostPassage(witness: Witness, page: MatchedPage, misses: Miss[]): VFileMessage {
  const first = misses[0] as Miss
  const { text, offset } = blockOf(page, first)
  const runs = misses.filter(({ block }) => block === first.block)
  const shown = page.isPlaced[first.block]
    ? runs.map(({ start, end }) => text.slice(start, end)).join(' … ')
    : text
  const amount = sum(misses.map(({ words }) => words.length))
  const size = amount > MOST_QUOTED ? ` (${count(amount, 'word')})` : ''
  const reason = say`readers saw ${quoted(shown)}${size}, which the book lacks near ${nearest(witness, page, first.block)}; add it to the source or the Markdown`
  return createMessage('error', 'published-text', reason, { file: page.page.file, offset })
}

export function lostText(witness: Witness): VFileMessage[] {
  const furniture = furnitureOf(witness).sort((left, right) => right.length - left.length)
  const passed = new Set(furniture.flat().map(([, miss]) => miss))
  const findings = witness.matched.flatMap((page) =>
    passagesOf(
      page.misses.filter((miss) => !passed.has(miss)),
      page,
    ).map((misses) => lostPassage(witness, page, misses)),
  )
  const notes = furniture.map((same) => {
    const [page, miss] = same[0] as [MatchedPage, Miss]
    const { text, offset } = blockOf(page, miss)
    const times = new Set(same.map((each) => blockOf(...each))).size
    const reason = say`${quoted(page.isPlaced[miss.block] ? text.slice(miss.start, miss.end) : text)} ${takenForFurniture(times)}`
    return createMessage('note', 'published-furniture', reason, { file: page.page.file, offset })
  })
  return [...findings, ...notes]
}

/** Builds move images and change their format, so only the name counts. */
function stemOf(address: string): string {
  const name = decodeUrl(address.replace(/[?#].*/s, '')).replace(/.*[/\\]|\.\w+$/gs, '')
  return name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '')
}

export function lostImages(witness: Witness): VFileMessage[] {
  const shown = new Set(
    witness.book.pages.flatMap(({ links }) =>
      links.filter(({ kind }) => kind === 'image').map(({ href }) => stemOf(href)),
    ),
  )
  const all = witness.matched.flatMap((page) => page.page.images.map((image) => ({ page, image })))
  return [...groupBy(all, ({ image }) => stemOf(image.src)).values()].flatMap((same) => {
    const { page, image } = same[0] as (typeof all)[number]
    const stem = stemOf(image.src)
    if (shown.has(stem) || isIcon(image.src, stem) || /^data:/i.test(image.src)) return []
    const place = { file: page.page.file, offset: image.offset }
    const name = `the image ${shortAddress(image.src)}`
    if (isOnMostPages(witness, new Set(same.map((each) => each.page)).size)) {
      const reason = say`${name} ${takenForFurniture(same.length)}`
      return createMessage('note', 'published-furniture', reason, place)
    }
    const reason = say`readers saw ${name}, which the book lacks near ${nearest(witness, page, image.block)}; add it to the source or the Markdown`
    return createMessage('error', 'published-image', reason, place)
  })
}
