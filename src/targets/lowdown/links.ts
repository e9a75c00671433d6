// Keeps lowdown from finding a link in text where CommonMark finds none.
import type { PhrasingContent, RootContent, Text } from 'mdast'
import { memo } from '../../base/common/collections.js'
import { isAbsoluteUrl } from '../../base/web/urls.js'
import { withReferences } from './references.js'

const BARE_URL = /(?:(?:https?|ftp):(?=\/\/)|www\.)([^ \t\n]*)/gi
/** The rest of an address in which the printer escapes nothing, and lowdown finds no dash. */
const PLAIN = /^(?:[a-z\d,:;/?=%#@+()'"!$]|([-.])(?!\1)|&(?!#?\w+;)|(?<=[a-z\d])_+(?=[a-z\d]))*$/i

/** lowdown links a bare address up to the next space, and shows any escape or markup that it takes in. */
export function withoutFalseAddresses(
  value: string,
  next: RootContent | undefined,
): PhrasingContent[] {
  const touchesMarkup =
    next?.type === 'link'
      ? isAbsoluteUrl(next.url)
      : /^(text|emphasis|strong|delete|inlineCode)$/.test(next?.type ?? '')
  const unsafe = [...value.matchAll(BARE_URL)].filter(
    ({ 0: url, 1: rest = '', index }) =>
      !PLAIN.test(rest) || (touchesMarkup && index + url.length === value.length),
  )
  const signs = unsafe.flatMap(({ 0: url, index }) =>
    [...url.matchAll(/(?<=www)\.|:(?=\/\/)/gi)].map((sign) => index + sign.index),
  )
  return withReferences(value, signs)
}

/**
 * The signs that lowdown would take for a part of a link, by their text node: the `(` of `[a] (b)`,
 * even on the next line; a `[` that is open at a link or at the end of emphasis or a cell; a `{` right after a link, as if it
 * had attributes; a `%` that starts one, as if it were metadata; and the `<` of `<1 … >`.
 */
function falseSigns(block: PhrasingContent[], isCell: boolean): Map<Text, number[]> {
  const found = new Map<Text, number[]>()
  const add = (node: Text, index: number): unknown => memo(found, node, () => []).push(index)
  const open: [Text, number][] = []
  const angles: [Text, number][] = []
  let before: 'bracket' | 'spaced bracket' | 'link start' | 'link end' | undefined

  function guard(signs: [Text, number][]): void {
    for (const [text, index] of signs) add(text, index)
  }
  function readText(node: Text, isInLink: boolean): void {
    for (const { 0: part, index } of node.value.matchAll(/\s+|\w+|./gs)) {
      const misleads = { '(': 'spaced bracket', '{': 'link end', '%': 'link start' }[part]
      if (misleads && misleads === before) add(node, index)
      if (part === '[' && !isInLink) open.push([node, index])
      else if (part === ']' && !isInLink) open.pop()
      if (part === '<' && /\d/.test(node.value.charAt(index + 1))) angles.push([node, index])
      else if (part === '>') guard(angles.splice(0))
      const followsBracket = !part.trim() && before?.endsWith('bracket')
      before = part === ']' ? 'bracket' : followsBracket ? 'spaced bracket' : undefined
    }
  }
  function read(nodes: PhrasingContent[], isInLink: boolean): void {
    for (const node of nodes) {
      if (node.type === 'text') readText(node, isInLink)
      else if (node.type === 'link') {
        before = 'link start'
        read(node.children, true)
        before = 'link end'
        guard(open.splice(0))
      } else {
        before = node.type === 'break' && before?.endsWith('bracket') ? 'spaced bracket' : undefined
        if (node.type === 'html' || node.type === 'inlineTag') guard(angles.splice(0))
        const outer = open.length
        if ('children' in node) read(node.children, isInLink)
        // lowdown looks for the end of emphasis only after the bracket that closes.
        if (/^(emphasis|strong|delete)$/.test(node.type)) guard(open.splice(outer))
      }
    }
  }
  read(block, false)
  if (isCell) guard(open)
  return found
}

export function withoutFalseLinks(block: PhrasingContent[], isCell: boolean): PhrasingContent[] {
  const signs = falseSigns(block, isCell)
  const guarded = (nodes: PhrasingContent[]): PhrasingContent[] =>
    nodes.flatMap((node) => {
      if ('children' in node) return { ...node, children: guarded(node.children) }
      const indexes = node.type === 'text' && signs.get(node)?.sort((left, right) => left - right)
      return indexes ? withReferences(node.value, indexes) : node
    })
  return signs.size ? guarded(block) : block
}
