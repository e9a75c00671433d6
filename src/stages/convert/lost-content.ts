// Accounts for every element. Each one gives output, or is one that readers never see, or is named
// here as a gap. No handler can hide one, since what counts is whether it was converted.

import { words } from '../../base/common/collections.js'
import { ADDRESS_ATTRIBUTES, TEXT_ATTRIBUTES } from '../../base/docbook/vocabulary.js'
import { type Reason, say } from '../../base/messages/wording.js'
import type { Ledger } from '../../base/model/ledger.js'
import type { Manual } from '../../base/model/manual.js'
import type { Element } from '../../base/model/tree.js'
import { FRAGMENT, isBlank, isElement, isMixed } from '../../base/model/tree.js'
import { isOfForm, unusedAttributes } from './not-carried.js'

/** Readers never see these, nor what they hold. docs/output.md lists them for users. */
const NEVER_SEEN = words(
  'indexterm remark colspec spanspec col colgroup areaspec beginpage multimediaparam',
)
/** Readers see one of these for each media object or equation. */
const ALTERNATIVES = words(
  'imageobject imageobjectco videoobject audioobject imagedata videodata audiodata',
)

export interface LostContent {
  reason: Reason
  element: Element
}

function written({ name, attributes }: Element, names: string[]): string {
  return `<${name} ${names.map((each) => `${each}="${attributes[each]?.slice(0, 60)}"`).join(' ')}>`
}

function lostAttributes(
  ledger: Ledger,
  element: Element,
  unused: string[],
  isKnown: boolean,
): string | undefined {
  const { name, children } = element
  const fate = ledger.fateOf(element)
  const isEmpty = children.every(isBlank) && (fate !== 'read' || children.length > 0)
  const isLikely = (each: string): boolean =>
    ADDRESS_ATTRIBUTES.includes(each) || TEXT_ATTRIBUTES.includes(each)
  // On DocBook's own elements, unknown attributes are taken as notes for tools, not lost content.
  const names = unused.filter((each) =>
    isKnown
      ? /^(src|fileref)$/.test(each) || (isEmpty && isLikely(each) && !isOfForm(each, name))
      : isLikely(each) || (isEmpty && !isOfForm(each, name)),
  )
  if (!names.length) return undefined
  return `what ${written(element, names)} says in its attributes is not shown; say which is its "text" or its "address" under "elements" in migrate.json`
}

/** Whether an element is one of the alternatives among which a choice was made. */
function isSettled(ledger: Ledger, element: Element): boolean {
  const { name, attributes } = element
  const namesFile = name.endsWith('data') || attributes.fileref !== undefined
  return ALTERNATIVES.has(name) && (!namesFile || ledger.isTaken(element, 'fileref'))
}

/** What a reader would miss in the elements of some pages. `skipped` are other pages. */
export function lostContent(
  { roots, ledger }: Manual,
  isKnown: (name: string) => boolean,
  skipped: ReadonlySet<Element>,
): LostContent[] {
  const lost: LostContent[] = []
  /** Returns whether the element, or anything inside it, was converted. */
  function visit(element: Element): boolean {
    const { name, children } = element
    if (name[0] === '#' && name !== FRAGMENT) return false
    let isRead = ledger.fateOf(element) !== 'unread'
    if (NEVER_SEEN.has(name) || skipped.has(element) || name === 'mml:math' || name === 'svg:svg')
      return isRead
    const before = lost.length
    for (const node of children) if (isElement(node) && visit(node)) isRead = true
    if (!isRead && isMixed(element)) {
      lost.length = before
      lost.push({
        element,
        reason: say`<${name}> has no place in <${element.parent?.name}>, so its text is left out; move it`,
      })
    } else {
      const unused = unusedAttributes(ledger, element)
      const reason =
        unused.length &&
        !isSettled(ledger, element) &&
        lostAttributes(ledger, element, unused, isKnown(name))
      if (reason) lost.push({ element, reason })
    }
    return isRead
  }
  for (const root of roots) visit(root)
  return lost
}
