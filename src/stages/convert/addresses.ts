// The check of every address on a page, whichever handler wrote it.

import type { RootContent } from 'mdast'
import { contains } from '../../base/model/markdown.js'
import { runsScript } from '../../base/web/urls.js'
import { text } from './mdast/builders.js'

export const RUNS_SCRIPT = 'this address could run a script, so the link is left out'

/** An image runs no script, even if it is SVG. */
function isUnsafe(node: RootContent): boolean {
  // The name of a file in the book becomes a relative address later.
  if (!('url' in node) || (node.type !== 'definition' && node.data?.bookPath)) return false
  return runsScript(node.url) && !(node.type === 'image' && /^data:image\//i.test(node.url))
}

/** The same content, with only the text of any link or image whose address could run a script. */
export function withoutScripts(nodes: RootContent[], warn: () => void): RootContent[] {
  if (!contains(nodes, isUnsafe)) return nodes
  return nodes.flatMap((node): RootContent[] => {
    const children = 'children' in node ? withoutScripts(node.children, warn) : undefined
    if (!isUnsafe(node)) return [children ? ({ ...node, children } as RootContent) : node]
    warn()
    return children ?? (node.type === 'image' ? [text(node.alt ?? '')] : [])
  })
}
