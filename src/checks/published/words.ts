// Reduces text to words, so that punctuation, spacing and case make no difference.
import { UNSPACED } from '../../base/docbook/labels.js'

/** Stylesheets put these inside long words, to say where a line may break. */
const INVISIBLE = '\\u00AD\\u200B-\\u200D\\u2060'
const LETTER = '\\p{L}\\p{Nd}\\p{M}'
const WORD = new RegExp(
  `(?=\\p{L})${UNSPACED}|[${LETTER}](?:(?!${UNSPACED})[${LETTER}${INVISIBLE}])*`,
  'gu',
)
const ASCII_WORD = /[A-Za-z0-9]+/g
const INVISIBLES = new RegExp(`[${INVISIBLE}]`, 'g')

/** Gives each word a number. */
export class Vocabulary {
  readonly words: string[] = []
  private readonly numbers = new Map<string, number>()

  numberOf(written: string): number {
    let number = this.numbers.get(written)
    if (number === undefined) {
      const word = written.replace(INVISIBLES, '').normalize('NFKC').toLowerCase()
      number = this.numbers.get(word) ?? this.words.push(word) - 1
      this.numbers.set(word, number).set(written, number)
    }
    return number
  }

  /** Calls `visit` with the number of each word of some text, and where it starts and ends. */
  read(text: string, visit: (word: number, start: number, end: number) => void): void {
    const pattern = /[^\t-~\u00A0]/.test(text) ? WORD : ASCII_WORD
    pattern.lastIndex = 0
    for (let found = pattern.exec(text); found; found = pattern.exec(text))
      visit(this.numberOf(found[0]), found.index, pattern.lastIndex)
  }
}
