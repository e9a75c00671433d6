// Keeps a page in proportion to its source: links, indexes and footnotes repeat what they name.
import type { RootContent } from 'mdast'
import { Budget } from '../../base/messages/budget.js'

/** The limit on conversion work and output: 4 million, plus 8 times the size of the manual. */
export function conversionBudget(size: number): Budget {
  return new Budget(
    () => 4e6 + 8 * size,
    'the pages grow past the limit of {limit}; look for a long title, label or footnote that is used very often, or for empty table columns',
  )
}

/** `printedSize` counts indentation only for content that is nested deeper than this. */
const DEEP = 12

/** Estimates printed length. Repeated strings share memory in the tree, but not once printed. */
export function printedSize(nodes: RootContent[], depth = 0): number {
  let size = 0
  for (const node of nodes) {
    if ('url' in node) size += node.url.length
    if ('value' in node)
      size += node.value.length + (depth > DEEP ? depth * node.value.split('\n').length : 0)
    else if ('children' in node) size += printedSize(node.children, depth + 1)
  }
  return size
}
