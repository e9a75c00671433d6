// Accounts for every element. Each one gives output, or is one that readers never see, or is named
// here as a gap. No handler can hide one, since what counts is whether it was converted.

import { words } from '../../base/common/collections.js'
import { isTaken } from '../../base/docbook/ledger.js'
import { ADDRESS_ATTRIBUTES, TEXT_ATTRIBUTES } from '../../base/docbook/vocabulary.js'
import type { Element, Node } from '../../base/model/tree.js'
import { FRAGMENT, isBlank, isMixed, walk } from '../../base/model/tree.js'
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
  reason: string
  element: Element
}

function written({ name, attributes }: Element, names: string[]): string {
  return `<${name} ${names.map((each) => `${each}="${attributes[each]?.slice(0, 60)}"`).join(' ')}>`
}

function lostAttributes(element: Element, unused: string[], isKnown: boolean): string | undefined {
  const { name, fate, children } = element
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
function isSettled(element: Element): boolean {
  const { name, attributes } = element
  const namesFile = name.endsWith('data') || attributes.fileref !== undefined
  return ALTERNATIVES.has(name) && (!namesFile || isTaken(element, 'fileref'))
}

/**
 * What a reader would miss in the elements of some pages. `skipped` are other pages. To spare a
 * second walk through a large tree, `inspect` is shown the elements as `walk` would show them.
 */
export function lostContent(
  roots: Element[],
  isKnown: (name: string) => boolean,
  inspect: (element: Element) => boolean,
  skipped: ReadonlySet<Element> = new Set(),
): LostContent[] {
  const lost: LostContent[] = []
  /** Returns whether the element, or anything inside it, was converted. */
  function visit(element: Element, isShown: boolean): boolean {
    const { name, fate, children } = element
    const isAside = name[0] === '#' && name !== FRAGMENT
    if (
      isAside ||
      NEVER_SEEN.has(name) ||
      skipped.has(element) ||
      name === 'mml:math' ||
      name === 'svg:svg'
    ) {
      if (isShown) walk(element, inspect)
      return !isAside && fate !== 'unread'
    }
    const showsChildren = isShown && inspect(element)
    const before = lost.length
    let isRead = fate !== 'unread'
    for (let index = 0; index < children.length; index++) {
      const node = children[index] as Node
      if (typeof node !== 'string' && visit(node, showsChildren)) isRead = true
    }
    if (!isRead && isMixed(element)) {
      lost.length = before
      lost.push({
        element,
        reason: `<${name}> has no place in <${element.parent?.name}>, so its text is left out; move it`,
      })
    } else {
      const unused = unusedAttributes(element)
      const reason =
        unused.length && !isSettled(element) && lostAttributes(element, unused, isKnown(name))
      if (reason) lost.push({ element, reason })
    }
    return isRead
  }
  for (const root of roots) visit(root, true)
  return lost
}
