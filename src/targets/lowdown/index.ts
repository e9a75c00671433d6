// What `manHeadings` makes of a target: its reference pages are also man pages, for lowdown.
import type { Table } from 'mdast'
import type { Handle } from 'mdast-util-to-markdown'
import { contains } from '../../base/model/markdown.js'
import { withBuildFiles } from '../commonmark/man-page.js'
import type { Target } from '../target.js'
import { readableByLowdown } from './blocks.js'
import { headerOf } from './header.js'
import { isCodeWithBar } from './inline.js'
import { list } from './lists.js'
import SCRIPT from './man.sh?raw'

/** lowdown needs three dashes under each head, and ends a cell at a bar even after a backslash. */
function asLowdownTable(table: string): string {
  return table
    .replace(/(?<=\n).*/, (rule) => rule.replace(/-+/g, (dashes) => dashes.padEnd(3, '-')))
    .replaceAll('\\|', '&#124;')
}

/** lowdown expands no includes, so the result has none. */
export function withLowdown({ reuse: _, ...target }: Target): Target {
  return {
    ...withBuildFiles(target, { 'man.sh': SCRIPT }),
    manPages: 'lowdown',
    dialect: {
      ...target.dialect,
      handlers(common) {
        const handlers = { ...common, ...target.dialect.handlers?.(common) }
        const table: Handle = (node: Table, ...rest) => {
          const printed = handlers.table?.(node, ...rest) ?? ''
          // Only an ordinary chapter has such code, in which a reference would show as it is written.
          return contains(node.children, isCodeWithBar) ? printed : asLowdownTable(printed)
        }
        return { ...handlers, table, list }
      },
    },
    lastPass(tree, page) {
      const { element, isLone } = page
      const children =
        element?.name === 'refentry'
          ? [headerOf(element, isLone), ...readableByLowdown(tree.children, page)]
          : tree.children
      return target.lastPass?.({ ...tree, children }, page) ?? { ...tree, children }
    },
    reading: async () => (await import('./read.js')).asLowdown(await target.reading()),
  }
}
