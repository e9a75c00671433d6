// Folds messages by their cause, so that a run's fit on one screen.

import type { VFileMessage } from 'vfile-message'
import { groupBy, sum, words } from '../base/common/collections.js'
import { severityOf, wordingIn } from '../base/messages/messages.js'
import { byReason } from '../run/outcome.js'

/** Messages that one remedy mends, by what each says. The first stands for all. */
export type Cause = VFileMessage[][]

/** The rules whose warnings stand for content that the book lacks. */
const GAPS = words(
  'missing-file missing-pointer missing-image undefined-entity instruction template lost-content print-image',
)
/** Up to this many messages of one cause get a line each, if there is room. Each error needs mending by itself. */
const MOST_APART = { error: 12, warning: 3, note: 2 }

export function firstOf(cause: Cause): VFileMessage {
  return cause[0]?.[0] as VFileMessage
}

function causesOf(messages: VFileMessage[]): Cause[] {
  return [...groupBy(messages, (message) => wordingIn(message).cause).values()].map(byReason)
}

function rankOf(cause: Cause): number {
  const first = firstOf(cause)
  return { error: 0, warning: GAPS.has(first.ruleId ?? '') ? 1 : 2, note: 3 }[severityOf(first)]
}

/** One cause for each line, the worst first. `room` is how many lines there should be at most. */
export function fold(messages: VFileMessage[], room: number): Cause[] {
  const rules = [
    ...groupBy(messages, (message) => `${severityOf(message)} ${message.ruleId}`).values(),
  ]
  const causes = rules.flatMap(causesOf)
  const apart = causes.flatMap((cause): Cause[] => {
    const severity = severityOf(firstOf(cause))
    const parts = severity === 'error' ? cause.flat().map((message) => [message]) : cause
    return parts.length > MOST_APART[severity] ? [cause] : parts.map((part) => [part])
  })
  const chosen = [apart, causes].find(({ length }) => length <= room) ?? rules.map(byReason)
  const size = (cause: Cause): number => sum(cause.map(({ length }) => length))
  // Errors keep the order in which they were met, since a later one may follow from an earlier.
  return chosen.toSorted(
    (left, right) => rankOf(left) - rankOf(right) || (rankOf(left) && size(right) - size(left)),
  )
}
