// Lets an XPath engine walk a document, through a DOM that is made only where the engine goes.
import xpath from 'xpath/xpath.js'
import { memo } from '../../../base/common/collections.js'
import { NODE_COST } from '../../../base/messages/budget.js'
import { type Element, FRAGMENT, isElement, type Node, topNodes } from '../../../base/model/tree.js'
import { NAMESPACES } from '../syntax/namespaces.js'

const [ELEMENT, ATTRIBUTE, TEXT, DOCUMENT] = [1, 2, 3, 9]

/** One view of a document, with some of its includes resolved. */
export interface TreeAccess {
  root: Element
  childrenOf(element: Element): Node[]
  byId(id: string): Element | undefined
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
  namespaceURI: string | null = null
  nodeValue: string | null = null
  /** Its place among its siblings, once they are listed. Attributes come before them all. */
  index: number | undefined
  private nodes: DomNode[] | undefined
  private attributeNodes: NodeList | undefined

  constructor(
    readonly nodeType: number,
    readonly nodeName: string,
    readonly source: Node | undefined,
    readonly parentNode: DomNode | null,
    private readonly dom: Dom,
  ) {
    const colon = nodeName.indexOf(':')
    this.localName = nodeName.slice(colon + 1)
    this.prefix = colon < 0 ? null : nodeName.slice(0, colon)
    if (isElement(source)) this.namespaceURI = source.namespace || null
    else this.nodeValue = source ?? null
    dom.access.spend(NODE_COST / 8)
  }

  get ownerDocument(): DomNode {
    return this.dom.document
  }

  get ownerElement(): DomNode | null {
    return this.parentNode
  }

  get childNodes(): DomNode[] {
    this.nodes ??= this.dom.childrenOf(this)
    return this.nodes
  }

  get firstChild(): DomNode | null {
    this.dom.access.spend(2)
    return this.childNodes[0] ?? null
  }

  get nextSibling(): DomNode | null {
    return this.sibling(1)
  }

  get previousSibling(): DomNode | null {
    return this.sibling(-1)
  }

  get attributes(): NodeList {
    if (this.attributeNodes) return this.attributeNodes
    this.attributeNodes = new NodeList()
    const entries = Object.entries(isElement(this.source) ? this.source.attributes : {})
    for (const [index, [name, value = '']] of entries.entries()) {
      const attribute = new DomNode(ATTRIBUTE, name, value, this, this.dom)
      attribute.namespaceURI = NAMESPACES.get(attribute.prefix ?? '') ?? null
      attribute.index = index - entries.length
      this.attributeNodes.push(attribute)
    }
    return this.attributeNodes
  }

  compareDocumentPosition(other: DomNode): number {
    this.dom.access.spend(8)
    const [own, others] = [this.ancestry(), other.ancestry()]
    const fork = own.findIndex((node, depth) => node !== others[depth])
    const [left, right] = [own[fork], others[fork]]
    const precedes = fork < 0 || (left && right && left.position() < right.position())
    return precedes ? 4 : 2
  }

  getElementById(id: string): DomNode | null {
    const element = this.dom.access.byId(id)
    return element ? this.dom.nodeFor(element) : null
  }

  private ancestry(): DomNode[] {
    const nodes: DomNode[] = []
    for (let node: DomNode | null = this; node; node = node.parentNode) nodes.push(node)
    return nodes.reverse()
  }

  private position(): number {
    return this.index ?? this.parentNode?.childNodes.indexOf(this) ?? 0
  }

  private sibling(step: number): DomNode | null {
    if (this.nodeType === ATTRIBUTE) return null
    return this.parentNode?.childNodes[this.position() + step] ?? null
  }
}

class Dom {
  readonly document: DomNode
  private readonly nodes = new Map<Element, DomNode>()

  constructor(readonly access: TreeAccess) {
    this.document = new DomNode(DOCUMENT, '#document', undefined, null, this)
  }

  /** The node of an element in its own place, reached without listing what lies around it. */
  nodeFor(element: Element): DomNode {
    return memo(this.nodes, element, () => {
      const { parent, name } = element
      const holder = parent && parent.name !== FRAGMENT ? this.nodeFor(parent) : this.document
      return new DomNode(ELEMENT, name, element, holder, this)
    })
  }

  childrenOf(node: DomNode): DomNode[] {
    const { source } = node
    const sources =
      node === this.document
        ? topNodes(this.access.root)
        : isElement(source)
          ? this.access.childrenOf(source)
          : []
    return sources
      .filter((each) => !isElement(each) || each.name[0] !== '#')
      .map((each, index) => {
        const own = isElement(each) ? this.nodeFor(each) : undefined
        // An included element is also a child in its own document, so here it needs a new node.
        const isInPlace = own?.parentNode === node && own.index === undefined
        const child = isInPlace
          ? own
          : new DomNode(own ? ELEMENT : TEXT, own?.nodeName ?? '#text', each, node, this)
        child.index = index
        return child
      })
  }
}

const doms = new WeakMap<TreeAccess, Dom>()

/** Evaluates XPath 1.0. The engine is loaded on first use, since few manuals need it. */
export function selectByXPath(
  expression: string,
  namespaces: Record<string, string>,
  access: TreeAccess,
): Node[] {
  const { document } = memo(doms, access, () => new Dom(access))
  const found = xpath.parse(expression).select({ node: document, namespaces })
  return found.flatMap((node) => node.source ?? topNodes(access.root))
}
