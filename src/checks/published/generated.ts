// Tells the words that stylesheets add from those of an author.
import { words } from '../../base/common/collections.js'
import { allLabels } from '../../base/docbook/labels.js'
import type { Vocabulary } from './words.js'

/**
 * Words that stylesheets add in English. In other languages, only our labels and repetition reveal
 * such words.
 */
const ENGLISH = `prev previous next up home top of contents table tables list figure figures example
  examples equation equations procedure procedures chapter section part appendix book article the called
  in and by edited published copyright revision history notes footnotes authors author p page s`
const NUMBER = /^(\p{Nd}+|[a-z]|(?=[clxvi])c{0,3}(x[cl]|l?x{0,3})(i[xv]|v?i{0,3}))$/u

export class GeneratedWords {
  private readonly labels = new Set<number>()

  constructor(private readonly vocabulary: Vocabulary) {
    for (const label of [...words(ENGLISH), ...allLabels()])
      vocabulary.read(label, (word) => this.labels.add(word))
  }

  isNumber(word: number | undefined): boolean {
    return NUMBER.test(this.vocabulary.words[word ?? -1] ?? '')
  }

  has(word: number): boolean {
    return this.labels.has(word) || this.isNumber(word)
  }

  /** How many words at the start of a run may be a label with its number, in any language. */
  labelLength(run: number[]): number {
    let length = this.isNumber(run[1]) ? 1 : 0
    while (this.isNumber(run[length])) length++
    return length
  }
}

const ICONS =
  words(`note tip important warning caution danger prev next up home left right blank draft
  tocplus tocminus tocblank`)

/** Whether an image is one of the icons that come with stylesheets. */
export function isIcon(src: string, stem: string): boolean {
  return ICONS.has(stem) || /^\d{1,2}$/.test(stem) ? !/screenshot|figure/i.test(src) : false
}
