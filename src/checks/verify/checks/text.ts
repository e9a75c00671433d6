// Finds text that is lost, altered, moved or doubled.

import { count, firstIndex, groupBy } from '../../../base/common/collections.js'
import { say } from '../../../base/messages/wording.js'
import type { Place } from '../../../base/model/tree.js'
import type { Block, PageOutline, Passage } from '../../../targets/reading/outline.js'
import { IMAGE, LINK, type Range } from '../../../targets/reading/text.js'
import { blockAt, hasStyle, lineAt } from '../align/occurrences.js'
import { type Comparison, type Finding, isContents, quoted, RESTORE } from './finding.js'

/** A block this long is not written a second time by chance. */
const DISTINCTIVE = 25
const MOST_SEARCHED = 20_000

/** Splits passages into runs that follow each other in the source. */
function runsOf(passages: Passage[]): Passage[][] {
  const runs: Passage[][] = []
  for (const passage of passages) {
    const previous = runs.at(-1)?.at(-1)
    if (previous?.index === passage.index - 1) runs.at(-1)?.push(passage)
    else runs.push([passage])
  }
  return runs
}

function extentOf(run: Passage[]): [number, number] {
  const first = run[0]?.index ?? 0
  return [first, first + run.length]
}

/** Where in its file the word after some words of a passage is. */
function placeOfWord({ text, place }: Passage, words: string[]): Place {
  const written = place.file.text.slice(place.offset, place.offset + 20 * text.length + 2000)
  // Tags are blanked, so that a word is not found in the name of one.
  const prose = written.replace(/<[^<>]*>/g, (tag) => ' '.repeat(tag.length))
  let offset = 0
  let next = 0
  for (const word of words) {
    const found = prose.slice(next, next + 400).indexOf(word)
    if (found < 0) continue
    offset = next + found
    next = offset + word.length
  }
  return { file: place.file, offset: place.offset + offset }
}

/** Names the first word at which the Markdown differs from a passage. */
function lostText(
  run: Passage[],
  page: PageOutline | undefined,
  [from, to]: Range,
): Pick<Finding, 'reason' | 'source' | 'line'> {
  const [passage, ...others] = run as [Passage, ...Passage[]]
  const words = passage.text.split(' ')
  const near =
    page?.text.slice(from, Math.min(to, from + passage.text.length + MOST_SEARCHED)) ?? ''
  const startOf = (length: number): number => near.indexOf(words.slice(0, length).join(' '))
  const kept = firstIndex([...words.keys()], (last) => startOf(last + 1) < 0) % words.length
  const before = words
    .slice(Math.max(kept - 5, 0), kept)
    .join(' ')
    .slice(-120)
  const more = others.length
    ? `, as ${others.length > 1 ? 'are' : 'is'} the next ${count(others.length, 'passage')}`
    : ''
  const position = from + (kept ? startOf(kept) + words.slice(0, kept).join(' ').length : 1)
  return {
    reason: say`the text ${quoted(words.slice(kept).join(' '))}${before && ` after “${before}”`} is lost or altered {at}${more}; ${RESTORE}`,
    source: placeOfWord(passage, words.slice(0, kept + 1)),
    line: page ? lineAt(page, position) : 1,
  }
}

function lost({ source, alignment }: Comparison): Finding[] {
  const isListing = ({ block }: Passage): boolean => source.listings.has(block)
  const missing = source.passages.filter(({ index }) => !alignment.placements[index])
  return runsOf(missing).map((run): Finding => {
    const first = run[0] as Passage
    const passages = extentOf(run)
    const page = alignment.pageOf(first.division)
    const window = page ? alignment.windowOf(page, ...passages) : ([0, 0] as Range)
    const found = {
      ruleId: 'lost-text',
      isLoss: !run.every(({ isCustomary }) => isCustomary),
      page,
      passages,
      ...lostText(run, page, window),
    }
    return isListing(first) && run.every(({ block }) => block === first.block)
      ? { ...found, ...lostListing(first) }
      : found
  })
}

function lostListing({ block }: Passage): Pick<Finding, 'ruleId' | 'reason' | 'source'> {
  return {
    ruleId: 'lost-listing',
    reason: say`this listing is lost or altered {at}; ${RESTORE}`,
    source: block,
  }
}

/** Listings whose words are all there, but not their lines and spaces. */
function alteredListings({ source, alignment }: Comparison): Finding[] {
  const parts = source.passages.filter(({ block }) => source.listings.has(block))
  return [...groupBy(parts, ({ block }) => block)].flatMap(([listing, run]): Finding[] => {
    const placements = run.map(({ index }) => alignment.placements[index])
    const [first] = placements
    if (!first || placements.includes(undefined)) return []
    const block = blockAt(first.page, first.start)
    // A comment of callout marks may take a line of its own.
    const [found, expected] = [block?.listing, source.listings.get(listing)].map((text) =>
      source.commentedListings.has(listing) ? text?.replace(/\n+/g, '\n') : text,
    )
    if (found === expected) return []
    return [
      {
        ...lostListing(run[0] as Passage),
        isLoss: true,
        page: first.page,
        line: block?.line ?? 1,
        passages: extentOf(run),
      },
    ]
  })
}

function moved({ source, alignment }: Comparison): Finding[] {
  const { placements } = alignment
  const isMoved = ({ index, isLoose, division }: Passage): boolean => {
    const placement = placements[index]
    return (
      placement?.isInOrder === false && (!isLoose || placement.page !== alignment.pageOf(division))
    )
  }
  const runs = runsOf(source.passages.filter(isMoved)).map((run) => {
    const { text, place, division, index } = run[0] as Passage
    const { page, start } = placements[index] as NonNullable<(typeof placements)[number]>
    const home = alignment.pageOf(division)
    return {
      run,
      text,
      place,
      page,
      start,
      home,
      window: home ? alignment.windowOf(home, ...extentOf(run)) : [0, 0],
    }
  })
  type Run = (typeof runs)[number]
  const atHome = groupBy(runs, ({ home }) => home)
  const standsFor = ({ page, start }: Run): Run | undefined => {
    const others = atHome.get(page) ?? []
    const other = others[firstIndex(others, ({ window: [, end = 0] }) => end > start)]
    return other && (other.window[0] ?? 0) <= start ? other : undefined
  }
  const partners = new Set<Run>()
  return runs.flatMap((each): Finding[] => {
    const { run, text, place, page, start } = each
    const other = standsFor(each)
    const partner = other !== each && other && standsFor(other) === each ? other : undefined
    if (partner) partners.add(partner)
    const cause = partner ? `has changed places with ${quoted(partner.text)}` : 'has moved'
    // When two texts have swapped places, only the first is reported.
    const reason = partners.has(each)
      ? ''
      : `the text ${quoted(text)} ${cause}, and is now {at}; put it back, unless that was meant`
    return [
      {
        ruleId: 'moved-text',
        reason,
        isLoss: false,
        source: place,
        page,
        line: lineAt(page, start),
        passages: extentOf(run),
      },
    ]
  })
}

/** Blocks that no passage accounts for, and that say what another block does. */
function doubled({ source, alignment, pages, book }: Comparison): Finding[] {
  const textOf = (page: PageOutline, { start, end }: Block): string => page.text.slice(start, end)
  // An index repeats words of the text by its nature.
  const indexes = new Set(
    source.divisions
      .filter(({ name }) => /^(set)?index$/.test(name))
      .map((each) => alignment.pageOf(each)),
  )
  const spare = [...pages.values()].flatMap((page) =>
    page.blocks.flatMap((block, index) => {
      const { start, end, footnote } = block
      // Not duplicates: link and image text, index entries, and footnotes (one copy per page).
      const isBorrowed =
        footnote !== undefined ||
        (indexes.has(page) && block.containers.item !== undefined) ||
        (block.containers.item ? [start] : [start, end - 1]).every((at) =>
          hasStyle(page, at, LINK | IMAGE),
        )
      return isContents(book, page.path) || isBorrowed || alignment.isClaimed(page, [start, end])
        ? []
        : { page, block, index }
    }),
  )
  const byText = groupBy(spare, ({ page, block }) => textOf(page, block))
  const lengths = new Set(spare.map(({ block }) => block.end - block.start))
  // A loose passage may have claimed any copy of its text. So a copy counts as doubled only if the
  // source has the text once, and the copy is right beside it.
  const loose = new Set(source.passages.filter(({ isLoose }) => isLoose).map(({ text }) => text))
  const twins = groupBy(
    source.passages.filter(({ text }) => loose.has(text)),
    ({ text }) => text,
  )
  const found: Finding[] = []
  for (const passage of byText.size ? source.passages : []) {
    const placement = alignment.placements[passage.index]
    const original = placement && blockAt(placement.page, placement.start)
    if (!placement || !original || !lengths.has(original.end - original.start)) continue
    // A short passage may have found its words in a generated label, which does repeat.
    if (placement.start > original.start && passage.text.length < DISTINCTIVE) continue
    const text = textOf(placement.page, original)
    const isCopy = ({ page, block, index }: (typeof spare)[number]): boolean => {
      const isBeside = page.blocks[index - 1] === original || page.blocks[index + 1] === original
      const isAlike =
        block.level === original.level && block.containers.quote === original.containers.quote
      if (loose.has(text))
        return isBeside && isAlike && twins.get(text)?.length === 1 && text.length >= DISTINCTIVE
      return text.length >= DISTINCTIVE
        ? block.level === original.level
        : isBeside && isAlike && !block.level && !original.containers.quote
    }
    for (const { page, block } of text.length >= DISTINCTIVE ||
    (byText.get(text)?.length ?? 0) < 100
      ? (byText.get(text)?.filter(isCopy) ?? [])
      : []) {
      const reason = say`the text ${quoted(text)} stands a second time {at}; remove the copy`
      found.push({
        ruleId: 'doubled-text',
        reason,
        isLoss: false,
        source: passage.place,
        page,
        line: block.line,
        passages: [passage.index, passage.index + 1],
      })
      byText.delete(text)
    }
  }
  return found
}

export function checkText(comparison: Comparison): Finding[] {
  return [lost, alteredListings, moved, doubled].flatMap((check) => check(comparison))
}
