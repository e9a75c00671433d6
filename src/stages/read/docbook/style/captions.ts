// Gives captions and the titles of examples the form of titles.

import { LISTINGS, REFERENCE_SECTIONS, SECTIONS } from '../../../../base/docbook/elements.js'
import { label } from '../../../../base/docbook/labels.js'
import { decideOnce } from '../../../../base/model/decisions.js'
import {
  child,
  children,
  closest,
  type Element,
  isElement,
  isMixed,
  isNamed,
  nonBlank,
  textOf,
} from '../../../../base/model/tree.js'
import type { Settings } from '../../../../base/settings/declaration.js'
import { adopt, holding } from '../reshape.js'

/** A longer caption is a description, and would look odd as a title. */
const LONGEST_TITLE = 150

/** A picture with a caption and no title is a figure, with that caption as its title. */
export function captionAsTitle(object: Element): void {
  const caption = object.name === 'mediaobject' ? child(object, 'caption') : undefined
  if (!caption || closest(object, ({ name }) => name === 'figure' || name === 'entry')) return
  const [only, more] = isMixed(caption) ? [] : children(caption)
  if (more || (only && !isNamed(only, 'para', 'simpara'))) return
  if (!decideOnce('title', caption, () => textOf(caption).length <= LONGEST_TITLE)) return
  if (only) only.name = 'phrase'
  caption.name = 'title'
  const picture = holding(
    'mediaobject',
    object,
    object.children.filter((node) => node !== caption),
  )
  object.name = 'figure'
  adopt(object, [caption, picture])
}

/** The titled examples that end a section called "Examples" become its subsections. */
export function examplesAsSections(section: Element, settings: Settings): void {
  const isReference = REFERENCE_SECTIONS.has(section.name)
  if (!(isReference || SECTIONS.has(section.name)) || !child(section, 'example')) return
  const word = label(settings, section, 'example').toLowerCase()
  if (
    !decideOnce('examples', section, () =>
      textOf(child(section, 'title')).toLowerCase().includes(word),
    )
  )
    return
  const nodes = nonBlank(section.children)
  const examples = nodes.slice(nodes.findIndex((node) => isNamed(node, 'example')))
  // Text after an example would fall under its heading.
  if (!examples.every((node) => isNamed(node, 'example') && child(node, 'title'))) return
  for (const example of examples as Element[]) example.name = 'refsection'
}

/** A picture gets as its alternative text what the source says of it in a line. */
export function describePicture(object: Element): void {
  if (object.name !== 'mediaobject' || !child(object, 'imageobject') || child(object, 'alt')) return
  const [text, more] = children(object, 'textobject')
  const [paragraph, second] = text ? children(text) : []
  const note = object.parent?.name === 'screenshot' ? child(object.parent, 'screeninfo') : undefined
  if (
    !more &&
    !second &&
    isNamed(paragraph, 'para', 'simpara') &&
    !paragraph.children.some(isElement)
  ) {
    if (decideOnce('short', paragraph, () => textOf(paragraph).length <= LONGEST_TITLE))
      paragraph.name = 'phrase'
  } else if (!text && note?.parent && textOf(note)) {
    note.parent.children = note.parent.children.filter((node) => node !== note)
    note.name = 'phrase'
    adopt(object, [...object.children, holding('textobject', note, [note])])
  }
}

/** The title of a paragraph that is only a listing is that listing's caption, and starts no sentence. */
export function captionListing(formal: Element): void {
  const paragraph = formal.name === 'formalpara' ? child(formal, 'para') : undefined
  const [only, more] = nonBlank(paragraph?.children ?? [])
  if (!more && isElement(only) && LISTINGS.has(only.name) && child(formal, 'title'))
    formal.name = 'example'
}
