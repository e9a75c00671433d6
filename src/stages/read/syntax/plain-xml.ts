// Parses XML that is no DocBook, such as a catalog, for which no DTD is read.

import {
  append,
  type Element,
  isElement,
  type Node,
  type SourceFile,
} from '../../../base/model/tree.js'
import { NAMESPACES } from './namespaces.js'
import { buildTree, parseContent, type TreeHooks } from './parse.js'
import { splitProlog } from './prolog.js'
import { PREDEFINED, REFERENCE } from './tokens.js'

function expanded(text: string): string {
  return text.replace(
    new RegExp(REFERENCE, 'g'),
    (whole: string, name: string) => PREDEFINED.get(name) ?? whole,
  )
}

const WITHOUT_DTD: TreeHooks = {
  expandText: (text, into) => append(into, expanded(text)),
  expandAttribute: expanded,
  defaultsOf: () => undefined,
  onElement: () => {},
}

export function parsePlainXml(file: SourceFile): Element[] {
  const nodes: Node[] = []
  const scope = { bindings: NAMESPACES, depth: 0, base: '' }
  buildTree(parseContent(splitProlog(file).body), nodes, scope, WITHOUT_DTD)
  return nodes.filter(isElement)
}
