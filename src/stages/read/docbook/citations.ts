// A link inside the name of a cited man page.
import { type Element, isNamed, type Node, nonBlank } from '../../../base/model/tree.js'
import { adopt } from './reshape.js'

function withLinkOutside(node: Node): Node {
  if (!isNamed(node, 'citerefentry')) return node
  const [title] = nonBlank(node.children)
  if (!isNamed(title, 'refentrytitle')) return node
  const [link, more] = nonBlank(title.children)
  if (more || !isNamed(link, 'link') || !link.children.length) return node
  adopt(title, link.children)
  adopt(link, [node])
  return link
}

/** Puts a link that holds the name in a `citerefentry` around it, where it does not split `name(1)`. */
export function linkWholeCitations(parent: Element | undefined): void {
  if (parent?.children.some((node) => isNamed(node, 'citerefentry')))
    adopt(parent, parent.children.map(withLinkOutside))
}
