// A name that is linked at each mention makes a page hard to read and to edit.
import type { RootContent } from 'mdast'

/** Takes off each automatic link to a place that its section has linked to already. */
export function withFirstAutolinks(
  nodes: RootContent[],
  linked = new Set<string>(),
): RootContent[] {
  return nodes.flatMap((node): RootContent[] => {
    if (node.type === 'heading') linked.clear()
    if (node.type === 'link') {
      const place = `${node.data?.bookPath}${node.url}`
      if (node.data?.isAutomatic && linked.has(place)) return node.children
      linked.add(place)
    } else if ('children' in node)
      Object.assign(node, { children: withFirstAutolinks(node.children, linked) })
    return [node]
  })
}
