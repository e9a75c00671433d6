import { refuse } from '../model/messages.js'
import type { Place } from '../model/tree.js'

export const MAX_FILE_BYTES = 32 * 2 ** 20
const MAX_ELEMENT_DEPTH = 200
const MAX_REFERENCE_DEPTH = 40
/** How many characters entities and includes may add by repeating content. */
const MAX_GROWTH = 32_000_000
/** What an element or a reference counts for, since even an empty one takes memory and time. */
export const NODE_COST = 64

/** Counts down what entities or includes may still add. */
export class Budget {
  private left = MAX_GROWTH

  /** Content that really stands in a file is not growth. */
  grant(amount: number): void {
    this.left += amount
  }

  spend(amount: number, place: Place): void {
    this.left -= amount
    if (this.left >= 0) return
    refuse(
      'limit',
      `entities or includes repeat content past the limit of ${MAX_GROWTH / 1e6} million characters; look for one that multiplies another`,
      place,
    )
  }
}

export function checkDepth(depth: number, place: Place): void {
  if (depth <= MAX_ELEMENT_DEPTH) return
  refuse(
    'limit',
    `elements nest past the limit of ${MAX_ELEMENT_DEPTH} levels; flatten them`,
    place,
  )
}

/** The entities or includes being expanded, outermost first. */
export class ReferenceStack {
  private readonly open: { key: unknown; name: string }[] = []

  /** Runs `expand` inside a reference, unless that closes a cycle or nests too deep. */
  within<Result>(key: unknown, name: string, place: Place, expand: () => Result): Result {
    const start = this.open.findIndex((each) => each.key === key)
    if (start >= 0) {
      const cycle = [...this.open.slice(start).map((each) => each.name), name].join(' -> ')
      refuse('cycle', `${name} includes itself (${cycle}); remove one of the references`, place)
    }
    if (this.open.length >= MAX_REFERENCE_DEPTH) {
      refuse(
        'limit',
        `entities or includes nest past the limit of ${MAX_REFERENCE_DEPTH} levels; flatten them`,
        place,
      )
    }
    this.open.push({ key, name })
    try {
      return expand()
    } finally {
      this.open.pop()
    }
  }
}
