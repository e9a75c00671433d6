// Makes the messages of the new catalog from the original pages and the translated ones.

import { memo, sum } from '../../base/common/collections.js'
import { LISTINGS } from '../../base/docbook/elements.js'
import { closest, collapse, isBlank, isElement, type Node, rawText } from '../../base/model/tree.js'
import { LINK, withoutAddresses } from '../../base/web/markdown-links.js'
import type { Gettext, Original, OriginalBook, Unit } from '../../targets/gettext.js'
import { cutAt, isBlock } from './blocks.js'
import type { Message, PoEntry } from './catalog.js'
import { squeezed } from './markup.js'
import type { Use } from './translator.js'
import { pairUnits } from './units.js'

export interface TranslatedPage {
  markdown: string
  uses: Use[]
}

/** A unit of a translated page, and the messages of the old catalog that it holds. */
interface Pair {
  original: Original
  unit: Unit
  uses: Use[]
}

const PROBE_LENGTH = 40
/** Words with single spaces between them: no ASCII punctuation, and nothing that is printed as an entity. */
const WORDS = /[^\0-/:-@[-`{-~\s\xAD\u200B-\u200F]+(?: [^\0-/:-@[-`{-~\s\xAD\u200B-\u200F]+)*/g

/** The longest run of words that no markup or escape can have come between. */
function probeOf(nodes: Node[], best = ''): string {
  for (const node of nodes) {
    if (best.length >= PROBE_LENGTH) break
    if (isElement(node)) {
      if (!/^(footnote|indexterm|remark)$/.test(node.name)) best = probeOf(node.children, best)
      continue
    }
    for (const run of rawText(node).match(WORDS) ?? []) if (run.length > best.length) best = run
  }
  return best.slice(0, PROBE_LENGTH)
}

function longestLineOf(nodes: Node[]): string {
  if (nodes.some(isElement)) return probeOf(nodes)
  const lines = nodes
    .map(rawText)
    .join('')
    .split('\n')
    .map((line) => line.trim())
  return lines.reduce((left, right) => (right.length > left.length ? right : left))
}

/** The text between the blocks of a message becomes several units. */
function byParagraph(use: Use): Use[] {
  if (!use.original.some(isBlock)) return [use]
  const translated = use.translation && cutAt(use.translation, isBlock).runs
  const parts = cutAt(use.original, isBlock).runs.flatMap((original, index) =>
    original.every(isBlank) ? [] : { ...use, original, translation: translated?.[index] },
  )
  return parts.length ? parts : [use]
}

/** The probe of each original text, which is the same for every language. */
const probes = new WeakMap<Node[], string>()

function holderOf(use: Use, pairs: Pair[], from: number): number {
  // A listing's longest word may well be the heading above it, so it takes a whole line.
  const probe = LISTINGS.has(use.element.name) ? longestLineOf : probeOf
  const before = memo(probes, use.original, () => probe(use.original))
  const after = use.translation ? probe(use.translation) : before
  for (const isExact of [true, false]) {
    const has = ({ source }: Unit, probe: string): boolean =>
      isExact ? source.includes(probe) : source.toUpperCase().includes(probe.toUpperCase())
    for (let step = 0; step < pairs.length; step++) {
      const index = (from + step) % pairs.length
      const { original, unit } = pairs[index] as Pair
      if (has(unit, after) && has(original, before)) return index
    }
    // Only a title may have been put in capitals.
    if (use.element.name !== 'title') break
  }
  return -1
}

function locate(uses: Use[], pairs: Pair[]): void {
  let last = 0
  for (const use of uses) {
    const index = holderOf(use, pairs, last)
    pairs[index]?.uses.push(use)
    if (index >= 0) last = index
  }
}

const isChanged = ({ original, translation }: Use): boolean =>
  translation !== undefined && squeezed(translation) !== squeezed(original)

/** Whether a message is a whole text. itstool also makes messages of single words, such as a `replaceable`. */
const isOfBlock = ({ element }: Use): boolean =>
  /para$|term$|title$|^(refpurpose|entry|t[dh]|member)$/.test(element.name)

const lengthOf = (uses: Use[]): number => sum(uses.map(({ original }) => squeezed(original).length))

const ANY_LINK = new RegExp(`${LINK}|\\{numref\\}\`[^\`]*\``, 'g')
const lettersOf = (text: string): string => text.replace(/<[^>]*>|[^\p{L}\p{N}]+/gu, '')

/** A paragraph in which only the titles of other pages have changed is still to be translated. */
function isTranslated({ original, unit, uses }: Pair): boolean {
  const applied = uses.filter(({ translation }) => translation)
  if (applied.some(isChanged)) return true
  if (collapse(unit.source) !== original.source) {
    const [before, after] = [original, unit].map(({ source }) =>
      lettersOf(source.replace(ANY_LINK, '')),
    )
    if (before !== after || !before) return true
  }
  const shown = applied.length && lettersOf(withoutAddresses(unit.source)).length
  return applied.length > 0 && lengthOf(applied) >= shown
}

/** Whether a sentence of it is still in the original language. */
function isPartial({ uses }: Pair): boolean {
  const translated = new Set(uses.map((use) => use.translation && use.original))
  const hasWords = (node: Node): boolean => !isElement(node) && /\p{L}\s+\p{L}/u.test(node)
  return uses.some(
    (use) => isOfBlock(use) && !translated.has(use.original) && use.original.some(hasWords),
  )
}

const PARTLY = 'A part of this is still to be translated.'

export class Carrier {
  /** By msgid, in the order of the book. */
  readonly messages = new Map<string, Message>()
  /** The entries of the old catalog that the new one holds. */
  readonly carried = new Set<PoEntry>()
  private readonly paths = new Map<Message, Set<string>>()
  private readonly chosen = new Map<Message, Pair>()
  private readonly pairs: Pair[] = []
  private readonly indexTerms: Use[] = []

  constructor(
    private readonly gettext: Gettext,
    private readonly book: OriginalBook,
  ) {}

  /** `fuzzy` is the page with its fuzzy translations too, if it has any. */
  addPage(path: string, originals: Original[], sure: TranslatedPage, fuzzy?: TranslatedPage): void {
    const surePairs = this.pair(path, originals, sure)
    const fuzzyPairs = fuzzy && this.pair(path, originals, fuzzy)
    for (const original of originals) {
      const { msgid: id } = original
      if (!id) continue
      const message = memo(this.messages, id, () => untranslated(id))
      memo(this.paths, message, () => new Set<string>()).add(path)
      const [own, other] = [surePairs.get(original), fuzzyPairs?.get(original)]
      const guesses = other?.uses.filter((use) => use.entry.isFuzzy && use.translation) ?? []
      // A sure translation is preferred to a fuzzy one.
      if (
        own &&
        isTranslated(own) &&
        (!guesses.length || own.uses.filter(isOfBlock).some(isChanged))
      )
        this.take(message, own, false)
      else if (other && guesses.length) this.take(message, other, true)
    }
    for (const use of sure.uses) {
      // A translation that equals its original needs no message, unless it has a comment to keep.
      if (use.translation && !isChanged(use) && !use.entry.comments.translator)
        this.carried.add(use.entry)
      else if (use.translation && closest(use.element, ({ name }) => name === 'indexterm'))
        this.indexTerms.push(use)
    }
  }

  finish(): Message[] {
    // An index term is shown in the index, so it is looked for on every page.
    for (const use of this.indexTerms)
      if (!this.carried.has(use.entry) && holderOf(use, this.pairs, 0) >= 0)
        this.carried.add(use.entry)
    for (const [message, paths] of this.paths) {
      const { translation, isFuzzy, comments } = message
      const named = [...paths].filter(
        (path) => this.gettext.mayRefer?.(path, translation, isFuzzy) !== false,
      )
      comments.reference = named.join('\n')
    }
    return [...this.messages.values()]
  }

  private pair(path: string, originals: Original[], page: TranslatedPage): Map<Original, Pair> {
    if (!page.markdown) return new Map()
    const units = pairUnits(originals, this.gettext.unitsOf(path, page.markdown))
    const pairs = originals.flatMap((original, index): Pair | never[] => {
      const unit = units[index]
      return unit?.source ? { original, unit, uses: [] } : []
    })
    locate(page.uses.flatMap(byParagraph), pairs)
    return new Map(pairs.map((pair) => [pair.original, pair]))
  }

  /** A text has one translation in the whole book: the first that is sure and that a person made. */
  private take(message: Message, pair: Pair, isFuzzy: boolean): void {
    const applied = pair.uses.filter(({ translation }) => translation)
    const earlier = this.chosen.get(message)
    const isBetter =
      !earlier ||
      (message.isFuzzy && !isFuzzy) ||
      (!isFuzzy && applied.length > 0 && !earlier.uses.some(({ translation }) => translation))
    if (!isBetter && earlier.unit.source !== pair.unit.source) return
    if (isBetter) {
      for (const { entry } of earlier?.uses ?? []) if (entry.isFuzzy) this.carried.delete(entry)
      this.chosen.set(message, pair)
      this.pairs.push(pair)
      message.translation = this.gettext.spell(pair.unit, pair.original, this.book)
      message.isFuzzy = isFuzzy
    }
    const add = (kind: 'translator' | 'extracted', lines: string[]): void => {
      const all = new Set([...(message.comments[kind]?.split('\n') ?? []), ...lines])
      if (lines.length) message.comments[kind] = [...all].join('\n')
    }
    if (!isFuzzy && isPartial(pair)) add('translator', [PARTLY])
    for (const { entry } of applied) {
      this.carried.add(entry)
      const { translator, extracted } = entry.comments
      add('translator', translator?.split('\n') ?? [])
      add('extracted', extracted?.split('\n').filter((line) => !OF_TOOL.test(line)) ?? [])
    }
  }
}

/** The comments in which a tool names the element, as itstool, poxml, Publican and po4a do. */
const OF_TOOL = /^(\(itstool\) path:|Tag:|type:|\+> )/

function untranslated(id: string): Message {
  return { id, translation: '', isFuzzy: false, isObsolete: false, comments: {}, flags: [] }
}
