// Finds the line of the DocBook behind each golden difference, by the words around the change.

import { groupBy, memo } from '../../base/common/collections.js'
import type { Conversion } from '../../base/model/conversion.js'
import { type Element, isElement, type Place, rawText } from '../../base/model/tree.js'
import { withoutAddresses } from '../../base/web/markdown-links.js'
import type { Change } from './moves.js'
import { stretchesOf } from './patch.js'

/** A changed word may be one that the conversion made, such as "Note", so its neighbours are tried too. */
const NEIGHBOURS = [0, 1, -1, 2, -2, 3, -3, 5, -5, 8, -8]
/** So many words in common tell one place from all others. */
const CONTEXT = 60
const MOST_PER_FILE = 10

interface SourceWord extends Place {
  word: string
}

const wordsIn = (text: string): string[] => text.match(/[\p{L}\p{N}]+/gu) ?? []

const shownWords = (lines: string[]): string[] =>
  wordsIn(withoutAddresses(lines.join('\n')).replace(/\{\{?#.*?\}|<a id=.*?>|^\s*```.*/gm, ' '))

/** A word that an entity or a text file gave is not in its element's file, and gets the place before it. */
function collectWords(
  element: Element,
  into: SourceWord[],
  skips: (each: Element) => boolean,
): void {
  const { file, end } = element
  let offset = element.offset
  for (const node of element.children) {
    if (isElement(node)) {
      if (node.name !== 'indexterm' && !skips(node)) collectWords(node, into, skips)
      if (node.file === file && node.end <= end) offset = Math.max(offset, node.end)
      continue
    }
    for (const word of wordsIn(rawText(node))) {
      const distance = file.text.slice(offset, end).indexOf(word)
      into.push({ word, file, offset: offset + Math.max(distance, 0) })
      if (distance >= 0) offset += distance + word.length
    }
  }
}

class SourceWords {
  private readonly all: SourceWord[] = []
  private readonly indexes: Map<string | undefined, number[]>

  constructor(roots: Element[], skips: (each: Element) => boolean) {
    for (const root of roots) collectWords(root, this.all, skips)
    this.indexes = groupBy(this.all.keys(), (index) => this.all[index]?.word)
  }

  /** The place that has the longest run of words in common with `words` around `index`. */
  placeOf(words: string[], index: number): Place | undefined {
    let best: Place | undefined
    let most = 0
    for (const shift of NEIGHBOURS) {
      for (const at of this.indexes.get(words[index + shift]) ?? []) {
        const run = (step: number): number => {
          let length = 1
          const isSame = (word: string | undefined): boolean =>
            word !== undefined && word === this.all[at + step * length]?.word
          while (length < CONTEXT && isSame(words[index + shift + step * length])) length++
          return length
        }
        const score = (run(1) + run(-1) - 1) / (1 + Math.abs(shift))
        if (score > most) [best, most] = [this.all[at], score]
      }
    }
    return best
  }
}

/** For each stretch of changed lines, the index of its first changed word among those of the new text. */
function changedWords({ hunks = [] }: Change, lines: string[]): number[] {
  const indexes: number[] = []
  const wordsOf = (all: [string, boolean][][]): string[] =>
    shownWords(all.map((line) => line.map(([text]) => text).join('')))
  for (const hunk of hunks) {
    let line = hunk.newStart - 1
    for (const stretch of stretchesOf(hunk)) {
      if (!('same' in stretch) && indexes.length < MOST_PER_FILE) {
        const [before, after] = [wordsOf(stretch.removed), wordsOf(stretch.added)]
        const first = after.findIndex((word, index) => word !== before[index])
        indexes.push(shownWords(lines.slice(0, line)).length + Math.max(first, 0))
      }
      line += ('same' in stretch ? stretch.same : stretch.added).length
    }
  }
  return indexes
}

/** Gives the places that caused a difference. A file that is gone, or is no text of the manual, has none. */
export function createCauseFinder({
  manual,
  pageOf,
  sourceFolder,
}: Conversion): (change: Change) => Place[] {
  const pages = new Map([...pageOf].map(([element, path]) => [sourceFolder + path, element]))
  const known = new Map<Element | undefined, SourceWords>()
  return (change) => {
    const page = pages.get(change.path)
    if (!change.after || !change.path.endsWith('.md')) return []
    const source = memo(
      known,
      page,
      () =>
        new SourceWords(
          page ? [page] : manual.roots,
          (each) => page !== undefined && pageOf.has(each),
        ),
    )
    const lines = String(change.after).split('\n')
    const words = shownWords(lines)
    const places = changedWords(change, lines).flatMap(
      (index) => source.placeOf(words, index) ?? [],
    )
    return places.length || !page?.file.text ? places : [page]
  }
}
