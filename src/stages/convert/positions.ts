// Gives each node of a page the position of the DocBook that it was made from.
import type { Nodes, RootContent } from 'mdast'
import { positionOf } from '../../base/messages/messages.js'
import type { Element, SourceFile } from '../../base/model/tree.js'

type Position = NonNullable<Nodes['position']>
type Point = Position['start']

/** A page may come from several files, and unist's points do not say which. */
const files = new WeakMap<object, SourceFile>()

export function fileAt(point: object): SourceFile | undefined {
  return files.get(point)
}

function pointAt(file: SourceFile, offset: number): Point {
  const point = { ...positionOf({ file, offset }), offset }
  files.set(point, file)
  return point
}

/** Places the nodes that have no position yet at an element. */
export function placeAt(nodes: RootContent[] | Nodes[], { file, offset, end }: Element): void {
  const open = nodes.filter((node) => !node.position)
  const position = open.length
    ? { start: pointAt(file, offset), end: pointAt(file, end) }
    : undefined
  for (const node of open) node.position = position
}

const isBefore = (left: Point, right: Point): boolean =>
  fileAt(left) === fileAt(right) && (left.offset ?? 0) <= (right.offset ?? 0)

/** The stretch from one point to another, if they are in one file and in order. */
function between(start: Point | undefined, end: Point | undefined): Position | undefined {
  return start && end && isBefore(start, end) ? { start, end } : undefined
}

/** A node that a handler made around others, such as a list or a row, reaches from the first to the last. */
function growFromChildren(node: Nodes): void {
  if (!('children' in node)) return
  node.children.forEach(growFromChildren)
  const placed = node.children.flatMap(({ position }) => position ?? [])
  node.position ??= between(placed[0]?.start, placed.at(-1)?.end) ?? placed[0]
}

/** Text has no place of its own in the tree, so it gets what lies between its neighbours. */
function fillGaps(node: Nodes): void {
  if (!('children' in node)) return
  const outer = node.position
  let next = outer?.end
  const ends = node.children.toReversed().map(({ position }) => {
    const end = next
    next = position?.start ?? next
    return end
  })
  let start = outer?.start
  for (const child of node.children) {
    const end = ends.pop()
    child.position ??= between(start, end) ?? outer
    if (child.position && child.position.start !== start) start = child.position.end
    fillGaps(child)
  }
}

/** Completes the positions of a page, once its handlers have run. */
export function completePositions(root: Nodes, page: Element): void {
  placeAt([root], page)
  growFromChildren(root)
  fillGaps(root)
}
