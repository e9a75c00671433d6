// What a document says of itself for a catalogue, a cover or the header of a man page.
import { child, children, type Element, rawText, textOf } from '../model/tree.js'

function field(element: Element | undefined, ...names: string[]): string {
  const info = child(element, 'info')
  return names.map((name) => textOf(child(info, name))).find(Boolean) ?? ''
}

/** The release number, from a field that holds little else, such as "Version 2.1". */
export function versionOf(element: Element): string {
  const fields = ['productnumber', 'releaseinfo', 'edition'].map((name) => field(element, name))
  const numbers = [...fields, textOf(child(element, 'subtitle'))].map(
    (value) => /^(?:[\p{L}:]+ ){0,2}v?(\d[\w.+~-]*)$/u.exec(rawText(value))?.[1],
  )
  return numbers.find(Boolean) ?? ''
}

export function copyrightOf(element: Element): string {
  const notices = children(element, 'info').flatMap((info) => children(info, 'copyright'))
  const parts = (notice: Element, name: string): string =>
    children(notice, name).map(textOf).join(', ')
  return notices
    .map((notice) => `${parts(notice, 'year')} ${parts(notice, 'holder')}`.trim())
    .join('; ')
}
