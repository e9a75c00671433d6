// Proposes what a project's own elements mean, where their attributes hold content.
import { ADDRESS_ATTRIBUTES, TEXT_ATTRIBUTES } from '../../base/docbook/vocabulary.js'
import type { Element } from '../../base/model/tree.js'
import { isElement, isMixed, textOf } from '../../base/model/tree.js'
import type { Settings } from '../../base/settings/declaration.js'

/** The first of `names` that at least half of the elements have, with only values that fit. */
function commonAttribute(
  elements: Element[],
  names: string[],
  isFit: (value: string) => boolean,
): string | undefined {
  return names.find((name) => {
    const values = elements.flatMap(({ attributes }) => attributes[name] ?? [])
    return values.length >= elements.length / 2 && values.every(isFit)
  })
}

/** Whether an element stands among blocks, and has lines of its own text. */
function mayBeListing({ parent, children }: Element): boolean {
  const hasLines = children.some(
    (node) => !isElement(node) && /\S/.test(node) && node.includes('\n'),
  )
  return hasLines && parent !== undefined && !isMixed(parent)
}

/** `byName` has the elements that no handler knows. */
export function proposeMeanings(byName: Map<string, Element[]>): NonNullable<Settings['elements']> {
  // A meaning ends the warning about an element, and would run a listing's lines together unseen.
  const listings = [...byName.values()].flat().filter(mayBeListing)
  const unsure = new Set(listings.flatMap(({ name, parent }) => [name, parent?.name]))
  const entries = [...byName].flatMap(([name, elements]) => {
    if (unsure.has(name)) return []
    const text = commonAttribute(elements, TEXT_ATTRIBUTES, () => true)
    const address = commonAttribute(elements, ADDRESS_ATTRIBUTES, (value) =>
      /^[a-z]+:\S+$|^\S+\.\w+(#\S*)?$/i.test(value),
    )
    // If a link has content of its own, an attribute such as `name` is not its visible text.
    const isShown = text && !(address && elements.some(textOf))
    return isShown || address ? [[name, { text: isShown ? text : undefined, address }]] : []
  })
  return Object.fromEntries(entries)
}
