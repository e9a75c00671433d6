// Marks the text of entities named in `variables`, so that the output defines each in one place.
import { memo } from '../../../base/common/collections.js'
import { marked, unmarked } from '../../../base/model/marks.js'
import type { Piece } from '../../../base/model/pieces.js'

export class Variables {
  readonly pieces: Piece[] = []
  private readonly numbers = new Map<string, number>()

  constructor(readonly has: (name: string) => boolean) {}

  /** Marks a variable's text, unless it is more than one line of words with single spaces. */
  mark(name: string, text: string): string {
    const value = unmarked(text)
    if (!this.has(name) || !/^\S+( \S+)*$/.test(value)) return text
    const piece: Piece = { kind: 'variable', name, origin: value }
    return marked(
      memo(this.numbers, `${name} ${value}`, () => this.pieces.push(piece) - 1),
      value,
    )
  }
}
