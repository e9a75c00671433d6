// Finds the addresses and the anchors in a block.

import { ADDRESS_FORMS, withoutAddresses } from '../../base/web/markdown-links.js'
import { headingSlug } from '../../base/web/urls.js'
import type { AddressForm, Following } from '../../targets/following.js'
import type { Block, Kind } from './page.js'

/** A footnote label, treated like an address: it changes when the page gains or loses footnotes. */
export const FOOTNOTE: AddressForm = { sign: '[^', pattern: /(?<=(?<!\\)\[\^)[^\]\s]+(?=\])/g }

const COMMON: AddressForm[] = [...ADDRESS_FORMS, FOOTNOTE]

export const CODE_SPAN = /(?<![\\`])(`+)(?!`)[\s\S]*?(?<!`)\1(?!`)/g

type Spot = Pick<Block, 'text' | 'frame' | 'listsPage'> & { kind: Kind }

/** Whether a block is read for links and emphasis. */
export function hasLinks({ kind, listsPage }: Block): boolean {
  return !listsPage && kind !== 'code' && kind !== 'file' && kind !== 'reference'
}

/** The text of a block, with each address replaced by what `change` makes of it. */
export function mapAddresses(
  { kind, text, frame, listsPage }: Spot,
  { addresses }: Following,
  change: (address: string, form: AddressForm) => string,
): string {
  // A listing in HTML has no frame, and may hold links.
  const isLiteral = kind === 'file' || (kind === 'code' && Boolean(frame.head || frame.pad))
  let result = text
  for (const form of [...COMMON, ...addresses]) {
    const applies = listsPage
      ? form.within === 'pageList'
      : form.within === 'anywhere' || (!form.within && !isLiteral)
    if (!applies || !result.includes(form.sign)) continue
    const spans = form.within ? [] : [...result.matchAll(CODE_SPAN)]
    let next = 0
    result = result.replace(form.pattern, (address: string, at: number) => {
      const endOf = (span: RegExpExecArray): number => span.index + span[0].length
      while (spans[next] && endOf(spans[next] as RegExpExecArray) <= at) next++
      return (spans[next]?.index ?? Number.POSITIVE_INFINITY) < at ? address : change(address, form)
    })
  }
  return result
}

const ANCHOR = /\s(?:id|name)="([^"]+)"|\{#([^\s}]+)[^}\n]*\}|^\((.+)\)=$/g

/** The ids that a block defines. For a heading, the last is the one that builders make of its text. */
export function anchorsOf({ kind, text, frame }: Block): string[] {
  if (kind === 'file' || (kind === 'code' && frame.head)) return []
  const ids = [...text.matchAll(ANCHOR)].map((match) => match[1] ?? match[2] ?? match[3] ?? '')
  if (kind !== 'heading' || /\{#[^}]*\}$/.test(text)) return ids
  const shown = withoutAddresses(text, '')
    .replace(/<[^<>]*>/g, '')
    .trim()
  return [...ids, headingSlug(shown)]
}
