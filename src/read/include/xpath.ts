import { createRequire } from 'node:module'
import { NODE_COST } from '../../model/budget.js'
import { memo } from '../../model/collections.js'
import { type Element, isElement, type Node, topNodes } from '../../model/tree.js'
import { NAMESPACES } from '../syntax/namespaces.js'

/** The part of the `xpath` package that is used; its own types need the DOM's. */
interface XPathLibrary {
  parse(expression: string): {
    select(options: { node: DomNode; namespaces: Record<string, string> }): DomNode[]
  }
}

const [ELEMENT, ATTRIBUTE, TEXT, DOCUMENT] = [1, 2, 3, 9]

/** What a pointer needs from the resolver of includes. */
export interface TreeAccess {
  /** The children of an element, with its includes resolved. */
  childrenOf(element: Element): Node[]
  /** Told the cost of each step through the tree, so that the work can be limited. */
  spend(cost: number): void
}

class NodeList extends Array<DomNode> {
  item(index: number): DomNode | undefined {
    return this[index]
  }
}

/** As much of a read-only DOM as the XPath engine asks for. */
class DomNode {
  readonly localName: string
  readonly prefix: string | null
  readonly ownerDocument: DomNode
  namespaceURI: string | null = null
  nodeValue: string | null = null
  source: Node | undefined
  nextSibling: DomNode | null = null
  previousSibling: DomNode | null = null
  childNodes: DomNode[] = []
  attributes = new NodeList()

  constructor(
    readonly nodeType: number,
    readonly nodeName: string,
    readonly parentNode: DomNode | null,
    private readonly order: number,
    private readonly access: TreeAccess,
  ) {
    const colon = nodeName.indexOf(':')
    this.localName = nodeName.slice(colon + 1)
    this.prefix = colon < 0 ? null : nodeName.slice(0, colon)
    this.ownerDocument = parentNode?.ownerDocument ?? this
  }

  get firstChild(): DomNode | null {
    this.access.spend(2)
    return this.childNodes[0] ?? null
  }

  get ownerElement(): DomNode | null {
    return this.parentNode
  }

  compareDocumentPosition(other: DomNode): number {
    return other.order < this.order ? 2 : 4
  }

  /** The engine asks only for `id`, on behalf of `id()`, and `xml:id` counts too. */
  getAttribute(name: string): string | null | undefined {
    return this.attributes.find((each) => each.localName === name)?.nodeValue
  }

  getAttributeNS(_: string | null, name: string): string | null | undefined {
    return this.getAttribute(name)
  }
}

function toDom(top: Node[], access: TreeAccess): DomNode {
  let order = 0
  const create = (type: number, name: string, parent: DomNode | null): DomNode => {
    access.spend(2 * NODE_COST)
    return new DomNode(type, name, parent, order++, access)
  }

  function fill(parent: DomNode, nodes: Node[]): void {
    for (const source of nodes) {
      if (isElement(source) && source.name[0] === '#') continue
      const node = isElement(source)
        ? create(ELEMENT, source.name, parent)
        : create(TEXT, '#text', parent)
      node.source = source
      node.previousSibling = parent.childNodes.at(-1) ?? null
      if (node.previousSibling) node.previousSibling.nextSibling = node
      parent.childNodes.push(node)
      if (!isElement(source)) {
        node.nodeValue = source
        continue
      }
      node.namespaceURI = source.namespace || null
      for (const [name, value = ''] of Object.entries(source.attributes)) {
        const attribute = create(ATTRIBUTE, name, node)
        attribute.nodeValue = attribute.source = value
        attribute.namespaceURI = NAMESPACES.get(attribute.prefix ?? '') ?? null
        node.attributes.push(attribute)
      }
      fill(node, access.childrenOf(source))
    }
  }

  const document = create(DOCUMENT, '#document', null)
  fill(document, top)
  return document
}

const documents = new WeakMap<Element, DomNode>()

/** Evaluates XPath 1.0 on a document. The engine is loaded on first use, since few manuals need it. */
export function selectByXPath(
  root: Element,
  expression: string,
  namespaces: Record<string, string>,
  access: TreeAccess,
): Node[] {
  const xpath = createRequire(import.meta.url)('xpath') as XPathLibrary
  const top = topNodes(root)
  const document = memo(documents, root, () => toDom(top, access))
  const found = xpath.parse(expression).select({ node: document, namespaces })
  return found.flatMap((node) => node.source ?? top)
}
