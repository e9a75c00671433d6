// Tells the user what converting has not carried over.
import { RENAMED } from '../../base/docbook/elements.js'
import type { Messages } from '../../base/messages/messages.js'
import { say } from '../../base/messages/wording.js'
import type { Manual } from '../../base/model/manual.js'
import type { NotCarried } from '../../base/model/run.js'
import type { Element } from '../../base/model/tree.js'
import { closest, descendants } from '../../base/model/tree.js'
import { hasBuiltInHandler } from './handlers/index.js'
import { lostContent } from './lost-content.js'
import { notCarriedOf, summarise } from './not-carried.js'
import type { BookContext } from './state.js'

export interface Account {
  /** The manual's gaps, with the content that no handler has converted. */
  gaps: Manual['gaps']
  notCarried: NotCarried[]
}

/** Warns of a user's handler that has not run, if that is not just for want of its element. */
function tellOfIdle(
  name: string,
  { roots }: Manual,
  messages: Messages,
  skipped: ReadonlySet<Element>,
): void {
  const newName =
    RENAMED.get(name) ?? (hasBuiltInHandler(name.toLowerCase()) ? name.toLowerCase() : name)
  const element = roots
    .flatMap((root) => descendants(root, name))
    .find((each) => !closest(each, (outer) => skipped.has(outer)))
  const holder = element?.parent
  if (holder)
    messages.warn(
      'handler',
      say`the handler for <${name}> is never called, since the handler of an element around it takes it apart or leaves it out; write one for <${holder.name}> or further out`,
      element,
    )
  else if (newName !== name && !element)
    messages.warn(
      'handler',
      say`the handler for <${name}> is never called, since handlers go by the names of DocBook 5; call it ${newName}`,
    )
}

/** `skipped` are the divisions that are other pages of a single page's book. */
export function account(
  manual: Manual,
  { custom: handlers, userHandlers, settings }: BookContext,
  messages: Messages,
  skipped: ReadonlySet<Element> = new Set(),
): Account {
  const isKnown = (name: string): boolean =>
    hasBuiltInHandler(name) || Object.hasOwn(handlers, name)
  const idle = Object.keys(handlers).filter((name) => !userHandlers.called.has(name))
  for (const name of idle) tellOfIdle(name, manual, messages, skipped)
  const lost = lostContent(manual, isKnown, skipped)
  for (const { reason, element } of lost) messages.warn('lost-content', reason, element)
  const notCarried = notCarriedOf(manual, settings.keepComments === true, skipped)
  if (notCarried.length) messages.add('note', 'not-carried', summarise(notCarried))
  return { gaps: { ...manual.gaps, count: manual.gaps.count + lost.length }, notCarried }
}
