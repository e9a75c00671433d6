// Reshapes a page for MyST, where reference names and index entries are blocks, and tables can be lists.
import type { Data, List, ListItem, Paragraph, PhrasingContent, RootContent } from 'mdast'
import type { Anchor, BlockTag, Directive } from '../../model/markdown.js'

/** A line that belongs to the block after it. */
const leadLine = (value: string): RootContent => ({
  type: 'html',
  value,
  data: { leads: true },
})

const rawAnchor = (id: string): Paragraph => ({
  type: 'paragraph',
  children: [{ type: 'anchor', id }],
})

/** Takes the index entries out of a node, however deep they are. */
function takeEntries(node: RootContent, entries: RootContent[] = []): RootContent[] {
  if (!('children' in node)) return entries
  const kept = (node.children as RootContent[]).filter((each) => {
    const own = each.type === 'anchor' ? each.indexEntries : undefined
    for (const argument of own ?? [])
      entries.push({ type: 'directive', name: 'index', argument, children: [] })
    takeEntries(each, entries)
    return !own
  })
  Object.assign(node, { children: kept })
  return entries
}

function withRefNamesAbove(node: Paragraph): RootContent[] {
  const end = node.children.findIndex(({ type }) => type !== 'anchor')
  const anchors = node.children.slice(0, end < 0 ? undefined : end) as Anchor[]
  const children: PhrasingContent[] = [
    ...anchors.flatMap(({ id, refName }) => (id === refName ? [] : rawAnchor(id).children)),
    ...node.children.slice(anchors.length),
  ]
  const refNames = anchors.flatMap(({ refName }) => (refName ? leadLine(`(${refName})=`) : []))
  return children.length ? [...refNames, { ...node, children }] : refNames
}

function listOf(items: RootContent[][], spread: boolean): List {
  const toItem = (children: RootContent[]): ListItem =>
    ({ type: 'listItem', spread: true, children }) as ListItem
  return { type: 'list', spread, children: items.map(toItem) }
}

/** Spans, alignment and footers have no place in a list table. */
function asListTable(table: BlockTag): Directive | undefined {
  const groups = table.children as BlockTag[]
  const rows = groups
    .flatMap((group) => group.children as BlockTag[])
    .map((row) => row.children as BlockTag[])
  const head = groups.find(({ tag }) => tag === 'thead')?.children.length ?? 0
  const stubs = rows.slice(head).map((cells) => cells.findLastIndex(({ tag }) => tag === 'th') + 1)
  const fits =
    head < rows.length &&
    groups.every(({ tag }) => tag !== 'tfoot') &&
    stubs.every((count) => count === stubs[0] && count < (rows[0]?.length ?? 0)) &&
    rows.every((cells) => cells.length === rows[0]?.length) &&
    rows.flat().every(({ attributes }) => !Object.values(attributes).some(Boolean))
  if (!fits) return undefined
  const options = {
    'header-rows': head ? `${head}` : undefined,
    'stub-columns': stubs[0] ? `${stubs[0]}` : undefined,
  }
  const isShort = (cells: BlockTag[]): boolean => cells.every(({ children }) => children.length < 2)
  const items = rows.map((cells) => [
    listOf(
      cells.map(({ children }) => children),
      !isShort(cells),
    ),
  ])
  return { type: 'directive', name: 'list-table', options, children: [listOf(items, true)] }
}

function blocksFor(node: RootContent, previous: RootContent | undefined): RootContent[] {
  switch (node.type) {
    case 'paragraph':
      return [...takeEntries(node), ...withRefNamesAbove(node)]
    case 'table':
      return [...takeEntries(node), node]
    case 'heading': {
      const { id, refName, isMadeUp } = node.data ?? {}
      const lead = refName ? [leadLine(isMadeUp ? `{#${refName}}` : `(${refName})=`)] : []
      const anchor = id && id !== refName && !isMadeUp ? [rawAnchor(id)] : []
      const heading = { ...node, data: {} }
      // Nothing may come before the title of a page.
      return node.depth === 1 ? [...lead, heading, ...anchor] : [...anchor, ...lead, heading]
    }
    case 'definedTerm': {
      const [term, ...body] = node.children
      if (!term) return []
      const entries = takeEntries(term)
      const startsGlossary = node.isInGlossary && previous?.type !== 'definedTerm'
      const children = [term, ...restructured(body), ...entries]
      return [...(startsGlossary ? [leadLine('{.glossary}')] : []), { ...node, children }]
    }
    case 'directive': {
      const argument = node.children.slice(0, node.leadsWithArgument ? 1 : 0)
      // A figure's caption must come first in it.
      const body = node.children.slice(argument.length)
      const entries = (node.name === 'figure' ? node.children : argument).flatMap((each) =>
        takeEntries(each),
      )
      const children = [...argument, ...(node.name === 'figure' ? body : restructured(body))]
      return [...entries, { ...node, children }]
    }
    case 'preformatted':
      return [node]
    default: {
      if (!('children' in node)) return [node]
      const table = node.type === 'blockTag' && node.tag === 'table' ? asListTable(node) : undefined
      const holder = table ?? node
      const children = restructured(holder.children)
      const hasGrown = holder.type === 'listItem' && children.length > holder.children.length
      return [{ ...holder, children, ...(hasGrown ? { spread: true } : {}) } as RootContent]
    }
  }
}

/** The marks of a piece stay around all that a block becomes. */
export function restructured(nodes: RootContent[]): RootContent[] {
  return nodes.flatMap((node, index) => {
    const { opens, closes, ...data }: Data = node.data ?? {}
    const blocks = blocksFor(opens || closes ? { ...node, data } : node, nodes[index - 1])
    const [first, last] = [blocks[0], blocks.at(-1)]
    if (first && opens) Object.assign(first, { data: { ...first.data, opens } })
    if (last && closes) Object.assign(last, { data: { ...last.data, closes } })
    return blocks
  })
}
