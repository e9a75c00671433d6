// The elements at which PO tools cut a paragraph into several messages.

import { words } from '../../base/common/collections.js'
import { ADMONITIONS, VERBATIM } from '../../base/docbook/elements.js'
import { append, type Element, isElement, type Node } from '../../base/model/tree.js'

const BLOCKS = new Set([
  ...ADMONITIONS,
  ...VERBATIM,
  ...words(`bibliolist blockquote bridgehead calloutlist
  classsynopsis cmdsynopsis epigraph equation example figure formalpara funcsynopsis glosslist graphic
  informalequation informalexample informalfigure informaltable itemizedlist mediaobject orderedlist para
  procedure programlistingco qandaset screenco screenshot segmentedlist sidebar simpara simplelist table
  title variablelist`),
])

/** These have messages of their own, and leave the paragraph around them whole. */
const ASIDES = words('footnote indexterm remark inlinemediaobject xi:include')

export function isBlock(node: Node): node is Element {
  return isElement(node) && BLOCKS.has(node.name) && node.attributes.type !== 'inline'
}

export function hasOwnMessages(node: Node): node is Element {
  return isBlock(node) || (isElement(node) && ASIDES.has(node.name))
}

/** The runs between the nodes that pass a test. There is one more of them than of those nodes. */
export function cutAt(
  nodes: Node[],
  test: (node: Node) => boolean,
): { runs: Node[][]; cuts: Node[] } {
  const runs: Node[][] = [[]]
  const cuts: Node[] = []
  for (const node of nodes) {
    if (test(node)) {
      cuts.push(node)
      runs.push([])
    } else runs.at(-1)?.push(node)
  }
  return { runs, cuts }
}

/** Undoes `cutAt`. */
export function joined(runs: Node[][], cuts: Node[]): Node[] {
  const nodes: Node[] = []
  runs.forEach((run, index) => {
    for (const node of [...run, ...cuts.slice(index, index + 1)]) append(nodes, node)
  })
  return nodes
}
