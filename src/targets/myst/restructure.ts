// Reshapes a page for MyST, where reference names and index entries are blocks.
import type { Paragraph, PhrasingContent, RootContent } from 'mdast'
import type { Anchor } from '../../base/model/markdown.js'
import { isNumbered } from './captions.js'
import { leadLine, replaceBlocks } from './nodes.js'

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

function withRefNamesAbove(node: Paragraph, next: RootContent | undefined): RootContent[] {
  const end = node.children.findIndex(({ type }) => type !== 'anchor')
  const anchors = node.children.slice(0, end < 0 ? undefined : end) as Anchor[]
  const children: PhrasingContent[] = [
    ...anchors.flatMap(({ id, refName }) => (id === refName ? [] : rawAnchor(id).children)),
    ...node.children.slice(anchors.length),
  ]
  const refNames = anchors.flatMap(({ refName }) => (refName ? leadLine(`(${refName})=`) : []))
  if (!children.length) return refNames
  // Sphinx finds the number of a figure or table only by a label directly above it.
  const namesNext = end < 0 && isNumbered(next)
  return namesNext ? [{ ...node, children }, ...refNames] : [...refNames, { ...node, children }]
}

function blocksFor(
  node: RootContent,
  previous: RootContent | undefined,
  next: RootContent | undefined,
): RootContent[] {
  switch (node.type) {
    case 'paragraph': {
      const blocks = [...takeEntries(node), ...withRefNamesAbove(node, next)]
      const align = blocks.at(-1)?.type === 'paragraph' && node.data?.align
      return align ? blocks.toSpliced(-1, 0, leadLine(`{.align-${align}}`)) : blocks
    }
    case 'table':
      return [...takeEntries(node), node]
    case 'heading': {
      const { id, refName, isMadeUp, className } = node.data ?? {}
      const lead = refName ? [leadLine(isMadeUp ? `{#${refName}}` : `(${refName})=`)] : []
      if (className) lead.push(leadLine(`{.${className}}`))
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
      return isNumbered(node)
        ? [{ ...node, children }, ...entries]
        : [...entries, { ...node, children }]
    }
    case 'preformatted':
      return [node]
    default: {
      if (!('children' in node)) return [node]
      const children = restructured(node.children)
      const hasGrown = node.type === 'listItem' && children.length > node.children.length
      return [{ ...node, children, ...(hasGrown ? { spread: true } : {}) } as RootContent]
    }
  }
}

export function restructured(nodes: RootContent[]): RootContent[] {
  return replaceBlocks(nodes, (node, index) => blocksFor(node, nodes[index - 1], nodes[index + 1]))
}
