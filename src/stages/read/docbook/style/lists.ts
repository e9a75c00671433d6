// Numbered lists that a generator has parted, or whose numbers were typed in.
import { decideOnce } from '../../../../base/model/decisions.js'
import {
  child,
  children,
  type Element,
  isBlank,
  isNamed,
  type Node,
  nonBlank,
  textOf,
} from '../../../../base/model/tree.js'
import { adopt, holding } from '../reshape.js'

const TYPED_NUMBER = /^\s*(\d+)[.)]\s+(?=\S|$)/

function typedNumberOf(node: Node | undefined): number | undefined {
  const paragraph = isNamed(node, 'listitem') ? children(node)[0] : node
  if (!isNamed(paragraph, 'para', 'simpara')) return undefined
  const [first] = paragraph.children
  return decideOnce(
    'number',
    paragraph,
    () =>
      (typeof first === 'string' &&
        textOf(paragraph).length > 3 &&
        Number(TYPED_NUMBER.exec(first)?.[1])) ||
      0,
  )
}

function dropNumber(item: Element): Element {
  const [paragraph] = children(item)
  const first = paragraph?.children[0]
  if (paragraph && typeof first === 'string')
    paragraph.children[0] = first.replace(TYPED_NUMBER, '')
  return item
}

/** Paragraphs or bullets that count 1, 2, 3 by hand become a list that counts by itself. */
export function numberTypedLists(parent: Element): void {
  if (parent.children.length < 2 || parent.name === 'orderedlist') return
  const nodes = nonBlank(parent.children)
  const start = nodes.findIndex(
    (node, index) => typedNumberOf(node) === 1 && typedNumberOf(nodes[index + 1]) === 2,
  )
  if (start < 0) return
  const length = [...nodes.slice(start), ''].findIndex(
    (node, index) => typedNumberOf(node) !== index + 1,
  )
  const run = nodes.slice(start, start + length) as Element[]
  if (parent.name === 'itemizedlist') {
    if (length < children(parent, 'listitem').length) return
    parent.name = 'orderedlist'
    run.forEach(dropNumber)
    return
  }
  // If the counting goes on after other content, a list would hold only its start.
  if (nodes.slice(start + length).some((node) => typedNumberOf(node) === length + 1)) return
  const items = run.map((paragraph) => dropNumber(holding('listitem', paragraph, [paragraph])))
  const list = holding('orderedlist', run[0] as Element, items)
  adopt(
    parent,
    parent.children.flatMap((node) =>
      node === run[0] ? list : run.includes(node as Element) ? [] : node,
    ),
  )
}

function goesOn(list: Element, from: Element): boolean {
  const { id, continuation, startingnumber, numeration } = list.attributes
  const isOnlyItems = nonBlank(list.children).every((node) => isNamed(node, 'listitem'))
  if (id || !isOnlyItems || numeration !== from.attributes.numeration) return false
  const items = children(from, 'listitem')
  const last = Number(items.at(-1)?.attributes.override ?? items.length)
  return (
    continuation === 'continues' ||
    Number(child(list, 'listitem')?.attributes.override ?? startingnumber) === last + 1
  )
}

/** Neighbouring lists whose numbers run on are one list. */
export function joinNumberedLists(parent: Element): void {
  if (!child(parent, 'orderedlist')) return
  let open: Element | undefined
  parent.children = parent.children.filter((node) => {
    if (isBlank(node)) return true
    const list = isNamed(node, 'orderedlist') ? node : undefined
    if (!list || !open || !goesOn(list, open)) {
      open = list
      return true
    }
    const [first] = children(list, 'listitem')
    if (first) first.attributes.override ??= list.attributes.startingnumber
    for (const item of children(list, 'listitem')) {
      open.children.push(item)
      item.parent = open
    }
    return false
  })
}
