// Index entries that stand together need only one directive, which takes them with commas between.
import type { RootContent } from 'mdast'
import type { Directive } from '../../base/model/markdown.js'

/** An entry as a part of such a list. Undefined if it needs a directive of its own. */
function shortFormOf({ argument = '', data }: Directive): string | undefined {
  const [, main = '', words] = /^(!?)single: ([^,:!]+)$/.exec(argument) ?? []
  return words && !data ? main + words : undefined
}

export function withJoinedEntries(nodes: RootContent[]): RootContent[] {
  /** The directive that the plain entries of the current run go into. */
  let open: Directive | undefined
  return nodes.flatMap((node) => {
    if (node.type !== 'directive' || node.name !== 'index') {
      open = undefined
      if ('children' in node && node.type !== 'paragraph')
        Object.assign(node, { children: withJoinedEntries(node.children) })
      return node
    }
    const entry = shortFormOf(node)
    if (!entry) return node
    if (open) {
      open.argument += `, ${entry}`
      return []
    }
    open = { ...node, argument: entry }
    return open
  })
}
