import { Budget } from '../../../base/messages/budget.js'
import { refuse } from '../../../base/messages/messages.js'
import type { Place } from '../../../base/model/tree.js'

export const MAX_FILE_BYTES = 128 * 2 ** 20
const MAX_ELEMENT_DEPTH = 200
const MAX_REFERENCE_DEPTH = 40

/**
 * Limits how far entities, or includes, may expand: to 8 million characters plus 200 times the
 * input's size, or 32 million plus 5 times, whichever is less.
 */
export function repeatBudget(): Budget {
  return new Budget(
    (read) => Math.min(8e6 + 200 * read, 32e6 + 5 * read),
    'entities or includes repeat content past the limit of {limit}; look for one that multiplies another',
  )
}

/** Limits the work that XPointers may do in searching documents. */
export function pointerBudget(): Budget {
  return new Budget(
    (read) => 32e6 + 20 * read,
    'pointers search past the limit of {limit}; start them from id() instead of //',
  )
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
