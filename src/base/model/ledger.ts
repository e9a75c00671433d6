// What one run has done with a manual's elements and attributes. Whatever it has not used is
// reported to the user, so nothing that code merely reads, or overlooks, is lost in silence.
import { memo } from '../common/collections.js'
import { type Element, walk } from './tree.js'

/** `read`: converted or used. `empty`: converted, but it had no children and gave no output. */
export type Fate = 'unread' | 'read' | 'empty'

type Attributes = Element['attributes']

const ALL = '*'

export class Ledger {
  /** By the attributes, which a handler's partial copies of an element share. */
  private readonly taken = new Map<Attributes, string[]>()
  private readonly fates = new Map<Element, Fate>()
  /** Markup that is left out on purpose, such as bold in a fence, with the words that tell the user. */
  readonly omitted = new Map<Element, string>()

  /** Marks attributes as used and returns them. The caller must carry their meaning over. */
  take<Name extends string>(
    element: Element | undefined,
    ...names: Name[]
  ): Partial<Record<Name, string>> {
    const attributes = element?.attributes ?? {}
    for (const name of names) if (attributes[name] !== undefined) this.note(attributes, name)
    return attributes as Partial<Record<Name, string>>
  }

  /** Looks an attribute's value up in `meanings`, and marks it as used only if it is there. */
  takeKnown<Meaning>(
    element: Element,
    name: string,
    meanings: Record<string, Meaning>,
  ): Meaning | undefined {
    const value = element.attributes[name]
    if (value === undefined || !Object.hasOwn(meanings, value)) return undefined
    this.take(element, name)
    return meanings[value]
  }

  /** Marks all attributes as used, as for a media alternative that was not chosen. */
  takeAll({ attributes }: Element): void {
    this.note(attributes, ALL)
  }

  /** Marks a subtree as read when its text is used whole, as in a comment or an image's alt text. */
  takeContent(element: Element | undefined): void {
    if (element) walk(element, (each) => this.setFate(each, 'read'))
  }

  /** What is used of an element's attributes is used of its copy's too. */
  copy(from: Element, to: Element): void {
    for (const name of this.taken.get(from.attributes) ?? []) this.note(to.attributes, name)
  }

  isTaken({ attributes }: Element, name: string): boolean {
    const names = this.taken.get(attributes)
    return names !== undefined && (names.includes(name) || names.includes(ALL))
  }

  isTakenWhole(element: Element): boolean {
    return this.isTaken(element, ALL)
  }

  fateOf(element: Element): Fate {
    return this.fates.get(element) ?? 'unread'
  }

  setFate(element: Element, fate: Fate): void {
    this.fates.set(element, fate)
  }

  private note(attributes: Attributes, name: string): void {
    const names = memo(this.taken, attributes, (): string[] => [])
    if (!names.includes(name)) names.push(name)
  }
}
