// Records which attributes have been used ("taken"). All others are reported to the user, so an
// attribute that code merely reads, or overlooks, is never lost silently.
import type { Element } from '../model/tree.js'
import { walk } from '../model/tree.js'

type Attributes = Element['attributes']

/** The list is kept with the attributes, which a handler's partial copies of an element share. */
const TAKEN = Symbol('taken')
type Noted = Attributes & { [TAKEN]?: string[] }
const ALL = '*'

function note(attributes: Noted, name: string): void {
  const names = attributes[TAKEN] ?? []
  if (!names.includes(name)) attributes[TAKEN] = [...names, name]
}

/** Marks attributes as used and returns them. The caller must carry their meaning over. */
export function take<Name extends string>(
  element: Pick<Element, 'attributes'> | undefined,
  ...names: Name[]
): Partial<Record<Name, string>> {
  const attributes = element?.attributes ?? {}
  for (const name of names) {
    if (attributes[name] !== undefined) note(attributes, name)
  }
  return attributes as Partial<Record<Name, string>>
}

/** Looks an attribute's value up in `meanings`, and marks it as used only if it is there. */
export function takeKnown<Meaning>(
  element: Element,
  name: string,
  meanings: Record<string, Meaning>,
): Meaning | undefined {
  const value = element.attributes[name]
  if (value === undefined || !Object.hasOwn(meanings, value)) return undefined
  take(element, name)
  return meanings[value]
}

/** Marks all attributes as used, as for a media alternative that was not chosen. */
export function takeAll({ attributes }: Element): void {
  note(attributes, ALL)
}

export function isTaken({ attributes }: Element, name: string): boolean {
  const names = (attributes as Noted)[TAKEN]
  return names !== undefined && (names.includes(name) || names.includes(ALL))
}

export function isTakenWhole(element: Element): boolean {
  return isTaken(element, ALL)
}

/** Marks a subtree as read when its text is used whole, as in a comment or an image's alt text. */
export function takeContent(element: Element | undefined): void {
  if (element) walk(element, (each) => void Object.assign(each, { fate: 'read' }))
}
