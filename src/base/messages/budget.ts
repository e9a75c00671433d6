import type { Place } from '../model/tree.js'
import { refuse } from './messages.js'

/** What an element or a reference counts for, since even an empty one takes memory and time. */
export const NODE_COST = 64

/** Stops a run whose input multiplies itself. Amounts are in characters. */
export class Budget {
  private spent = 0
  private refunded = 0
  private earned = 0
  private limit = 0

  constructor(
    private readonly limitFor: (earned: number) => number,
    private readonly reason: string,
  ) {}

  /** Records input that was read, which raises the limit. */
  grant(amount: number): void {
    this.earned += amount
  }

  /** Offsets a later `spend` for content that is already counted, as input or by another budget. */
  refund(amount: number): void {
    this.spent -= amount
    this.refunded += amount
  }

  /** Forgets what has been spent, before the same content is worked on again. */
  renew(): void {
    this.spent = -this.refunded
  }

  spend(amount: number, place: Place): void {
    this.spent += amount
    // The limit only ever rises, so the last one serves until it is passed.
    if (this.spent <= this.limit) return
    this.limit = this.limitFor(this.earned)
    if (this.spent <= this.limit) return
    refuse(
      'limit',
      this.reason.replace('{limit}', `${Math.round(this.limit / 1e6)} million characters`),
      place,
    )
  }
}
