// Gives pasted siblings, such as rows or members, the parent that they would have in a manual.

import { lookUp } from '../../../base/common/collections.js'
import {
  createElement,
  type Element,
  FRAGMENT,
  isBlank,
  isElement,
  type Node,
  topNodes,
} from '../../../base/model/tree.js'
import { adopt, holding } from './reshape.js'

/** Each parent, with the children that mean nothing outside it. Inner parents come first. */
const PARENTS = Object.entries({
  row: 'entry entrytbl',
  tr: 'td th',
  tbody: 'row tr',
  tgroup: 'colspec spanspec thead tbody tfoot',
  informaltable: 'tgroup',
  varlistentry: 'term',
  variablelist: 'varlistentry',
  itemizedlist: 'listitem',
  simplelist: 'member',
  procedure: 'step',
  glossentry: 'glossterm glossdef',
  glosslist: 'glossentry',
  qandaentry: 'question answer',
  qandaset: 'qandaentry qandadiv',
  calloutlist: 'callout',
  seglistitem: 'seg',
  segmentedlist: 'segtitle seglistitem',
  bibliolist: 'biblioentry bibliomixed',
  revhistory: 'revision',
  cmdsynopsis: 'arg group',
  funcsynopsis: 'funcprototype funcsynopsisinfo',
  productionset: 'production',
  mediaobject: 'imageobject',
}).map(([parent, names]) => ({ parent, names: names.split(' ') }))

/** The child that ends its parent, so that a further term or question starts the next one. */
const LAST = { varlistentry: 'listitem', glossentry: 'glossdef', qandaentry: 'answer' }
/** What goes along with a run that it stands in. */
const RIDERS = /^(#comment|indexterm|anchor)$/
/** In a sentence, these are words of it. */
const INLINE = /^(glossterm|arg|group)$/

function wrapRuns(nodes: Node[], parent: string, names: string[]): Node[] {
  const [result, last] = [[] as Node[], lookUp(LAST, parent)]
  const isSentence = nodes.some((node) => !isElement(node) && !isBlank(node))
  let open: Element | undefined
  let hasEnded = false
  for (const node of nodes) {
    const name = isElement(node) ? node.name : ''
    const isOwn = names.includes(name) && !(isSentence && INLINE.test(name))
    if (isElement(node) && isOwn && (!open || (hasEnded && name !== last))) {
      open = holding(parent, node, [])
      result.push(open)
    } else if (!isOwn && name !== last && !isBlank(node) && !RIDERS.test(name)) open = undefined
    ;(open?.children ?? result).push(node)
    if (isElement(node) && open) node.parent = open
    if (name && !RIDERS.test(name)) hasEnded = name === last
  }
  return result
}

export function inUsualParents(root: Element): Element {
  const before = topNodes(root)
  // One of these by itself is inline markup, and no part of a list.
  if (INLINE.test(root.name)) return root
  const nodes = PARENTS.reduce((all, { parent, names }) => wrapRuns(all, parent, names), before)
  if (nodes.every((node, index) => node === before[index])) return root
  const fragment = root.name === FRAGMENT ? root : createElement(FRAGMENT, root)
  adopt(fragment, nodes)
  return fragment
}
