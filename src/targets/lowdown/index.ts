// What `manHeadings` makes of a target: its reference pages are also man pages, for lowdown.
import type { Handle } from 'mdast-util-to-markdown'
import type { Target } from '../target.js'
import { readableByLowdown } from './blocks.js'
import { buildScript, headerOf } from './header.js'

const SCRIPT = 'man.sh'

/** lowdown needs three dashes under each head, and ends a cell at a bar even after a backslash. */
function asLowdownTable(table: string): string {
  return table
    .replace(/(?<=\n).*/, (rule) => rule.replace(/-+/g, (dashes) => dashes.padEnd(3, '-')))
    .replaceAll('\\|', '&#124;')
}

/** lowdown expands no includes, so the result has none. */
export function withManPages({ reuse: _, ...target }: Target): Target {
  return {
    ...target,
    places: { ...target.places, reserved: [...target.places.reserved, SCRIPT] },
    dialect: {
      ...target.dialect,
      handlers(common) {
        const handlers = { ...common, ...target.dialect.handlers?.(common) }
        const table: Handle = (...all) => asLowdownTable(handlers.table?.(...all) ?? '')
        return { ...handlers, table }
      },
    },
    projectFiles(facts) {
      const files = target.projectFiles(facts)
      const hasManPages = facts.pages.some(({ element }) => element.name === 'refentry')
      return hasManPages ? new Map([...files, [SCRIPT, buildScript(target.sourceFolder)]]) : files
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
