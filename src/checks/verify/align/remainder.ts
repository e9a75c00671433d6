// The text of a page that no passage has claimed, in which those out of order are looked for.
import { firstIndex } from '../../../base/common/collections.js'
import type { PageOutline, Passage } from '../../../targets/reading/outline.js'
import { LINK, type Range } from '../../../targets/reading/text.js'
import { canStandAt, hasStyle, suitability } from './occurrences.js'

const MOST_PLACES = 20

export class Remainder {
  /** The unclaimed stretches, joined by a character that no passage has. */
  private readonly text: string
  /** For each stretch, where it starts in `text` and in the page. */
  private readonly stretches: [own: number, inPage: number][] = []

  /** `claims` has a mark for each character of the page that belongs to a passage. */
  constructor(
    private readonly page: PageOutline,
    private readonly claims: Uint8Array,
  ) {
    const parts: string[] = []
    let length = 0
    for (let start = claims.indexOf(0); start >= 0; ) {
      const claimed = claims.indexOf(1, start)
      const end = claimed < 0 ? claims.length : claimed
      const part = page.text.slice(start, end)
      if (part !== ' ') {
        this.stretches.push([length, start])
        parts.push(part)
        length += part.length + 1
      }
      start = claims.indexOf(0, end)
    }
    this.text = parts.join('\0')
  }

  /** The best free place for a passage in a range of the page, or -1. `spend` is told of the work. */
  find(passage: Passage, [from, to]: Range, spend: (amount: number) => boolean): number {
    const { page, stretches } = this
    const { length } = passage.text
    const text = this.text.slice(0, this.ownPosition(to))
    const first = this.ownPosition(from)
    if (!spend(text.length - first + 1)) return -1
    const places: number[] = []
    for (
      let at = text.indexOf(passage.text, first);
      at >= 0 && places.length < MOST_PLACES && spend(100);
      at = text.indexOf(passage.text, at + 1)
    ) {
      const [own = 0, inPage = 0] =
        stretches[firstIndex(stretches, ([start]) => start > at) - 1] ?? []
      const start = inPage + at - own
      // A generated link copies its text from elsewhere, so it cannot be the passage itself.
      const isBorrowed =
        hasStyle(page, start, LINK) &&
        hasStyle(page, start + length - 1, LINK) &&
        !passage.spans.length &&
        !passage.isLoose
      if (
        !isBorrowed &&
        !this.claims.subarray(start, start + length).includes(1) &&
        canStandAt(passage, page, start)
      )
        places.push(start)
    }
    return (
      places.sort(
        (left, right) => suitability(passage, page, right) - suitability(passage, page, left),
      )[0] ?? -1
    )
  }

  private ownPosition(position: number): number {
    const index = firstIndex(this.stretches, ([, inPage]) => inPage > position)
    const [own = 0, inPage = position] = this.stretches[index - 1] ?? []
    return Math.min(own + position - inPage, this.stretches[index]?.[0] ?? this.text.length)
  }
}
