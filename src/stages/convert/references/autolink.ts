// Links the name of a function or a command to its reference page.
import type { RootContent } from 'mdast'
import { volumeOf } from '../../../base/docbook/vocabulary.js'
import { closest, type Element, textOf } from '../../../base/model/tree.js'
import type { State } from '../state.js'
import { hasAddress, linkToLocation } from './make-link.js'

/** The man volumes to search for each element, best first. A page with no volume suits both. */
const VOLUMES = new Map([
  ['function', ['3', '2', '9']],
  ['command', ['1', '8', '7', '6']],
])

/** Whether an element must get no autolink inside: it is a link already, a title or a synopsis. */
function takesNoLink({ name, attributes }: Element): boolean {
  return (
    /(title|synopsis)$|^(bridgehead|refnamediv|olink)$/.test(name) ||
    (attributes.linkend ?? attributes['xlink:href']) !== undefined
  )
}

export function withAutolink(
  state: State,
  element: Element,
  content: RootContent[],
): RootContent[] {
  const volumes = VOLUMES.get(element.name)
  const [code, more] = content
  if (!volumes || code?.type !== 'inlineCode' || more || state.quoting) return content
  const name = textOf(element).replace(/ ?\(\)$/, '')
  const target = [...volumes.map((volume) => `${name}(${volume})`), name]
    .map((key) => state.lookUp('manPages', key))
    .find(Boolean)
  if (!target || !hasAddress(state, target) || closest(element, takesNoLink)) return content
  const volume = /^\d/.exec(volumeOf(target.element))?.[0]
  // Shared text must read the same on each page, so its links always stay.
  const isAutomatic = !state.context.pieces?.isShared(element)
  const isOwn = isAutomatic && closest(element, (each) => each === target.element)
  if (isOwn || (volume && !volumes.includes(volume))) return content
  const link = linkToLocation(target, [code])
  return [{ ...link, data: { ...link.data, isAutomatic } }]
}
