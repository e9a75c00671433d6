// Marks the text of entities named in `variables`, so that the output defines each in one place.

import { memo } from '../../../base/common/collections.js'
import { bareName } from '../../../base/common/placeholder-names.js'
import { marked, unmarked } from '../../../base/model/marks.js'
import type { Piece } from '../../../base/model/pieces.js'

export class Variables {
  readonly pieces: Piece[] = []
  private readonly numbers = new Map<string, number>()

  constructor(private readonly isChosen: (name: string) => boolean) {}

  has(name: string): boolean {
    return this.isChosen(bareName(name))
  }

  /** Marks a variable's text, unless it is more than one line of words with single spaces. */
  mark(written: string, text: string): string {
    const name = bareName(written)
    const value = unmarked(text)
    if (!this.has(name) || !/^\S+( \S+)*$/.test(value)) return text
    const piece: Piece = { kind: 'variable', name, origin: value }
    return marked(
      memo(this.numbers, `${name} ${value}`, () => this.pieces.push(piece) - 1),
      value,
    )
  }
}
