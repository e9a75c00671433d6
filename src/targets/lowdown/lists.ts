// Lists whose numbers and nesting lowdown reads as CommonMark does.
import type { List, RootContent } from 'mdast'
import { defaultHandlers, type Handle } from 'mdast-util-to-markdown'
import { contains } from '../../base/model/markdown.js'
import { text } from '../../stages/convert/mdast/builders.js'
import { withLead } from '../../stages/convert/mdast/reshape.js'

declare module 'mdast' {
  interface ListData {
    /** Whether its items are indented by four spaces. */
    isWide?: boolean
  }
}

const SEPARATOR: RootContent = { type: 'html', value: '<!-- -->', data: { block: true } }

/** lowdown counts a list that starts at 0 from 1, so that item becomes text with its number. */
function fromOne(node: RootContent): RootContent[] {
  if (node.type !== 'list' || !node.ordered || node.start !== 0) return [node]
  const [zero, ...children] = node.children
  const rest = children.length ? [{ ...node, start: 1, children }] : []
  return [...withLead([text('0.')], zero?.children ?? []), ...rest]
}

/** lowdown takes four spaces off each level, so with fewer, a nested item loses its later blocks. */
export function widened(node: List): List {
  const hasMore = (each: RootContent): boolean =>
    each.type === 'listItem' && each.children.length > 1
  const isWide = node.children.some((item) => contains(item.children, hasMore))
  return isWide ? { ...node, data: { ...node.data, isWide } } : node
}

export function withNumbersKept(nodes: RootContent[]): RootContent[] {
  const isNumbered = (node: RootContent | undefined): unknown =>
    node?.type === 'list' && node.ordered
  // lowdown starts no new list where `1.` changes to `1)`.
  return nodes
    .flatMap(fromOne)
    .flatMap((node, at, all) =>
      isNumbered(node) && isNumbered(all[at - 1]) ? [SEPARATOR, node] : node,
    )
}

export const list: Handle = (node: List, parent, state, info) => {
  const { options } = state
  if (node.data?.isWide) state.options = { ...options, listItemIndent: 'tab' }
  const printed = defaultHandlers.list(node, parent, state, info)
  state.options = options
  return printed
}
