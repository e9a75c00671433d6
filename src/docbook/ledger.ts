// Records which attributes a stage has put to use. Whatever none has is reported to the user, so
// merely reading an attribute, or overlooking it, hides nothing.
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

/** Gives attributes to a caller that will carry their meaning over. */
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

/** What an attribute's value means by a table. A value that the table lacks is not taken. */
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

/** For an element that is settled as a whole, such as an alternative that was not chosen. */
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

/** For an element whose text is used as a whole, as in a comment or as the text of an image. */
export function takeContent(element: Element | undefined): void {
  if (element) walk(element, (each) => void Object.assign(each, { fate: 'read' }))
}
