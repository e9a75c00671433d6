import { createRequire } from 'node:module'
import { type Element, isElement, type Node } from '../model/tree.js'
import { NAMESPACES } from './namespaces.js'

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
  /** Called for every step through the tree, so that the work can be limited. */
  onStep(): void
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
  attributes = Object.assign([] as DomNode[], {
    item: (index: number): DomNode | undefined => this.attributes[index],
  })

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
    this.access.onStep()
    return this.childNodes[0] ?? null
  }

  get ownerElement(): DomNode | null {
    return this.parentNode
  }

  compareDocumentPosition(other: DomNode): number {
    return other.order < this.order ? 2 : 4
  }

  getAttribute(name: string): string | null | undefined {
    return this.attributes.find((each) => each.localName === name)?.nodeValue
  }
}

function toDom(top: Node[], access: TreeAccess): DomNode {
  let order = 0
  const create = (type: number, name: string, parent: DomNode | null): DomNode => {
    access.onStep()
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

/** Evaluates XPath 1.0 on a document. The engine is loaded on first use, since few manuals need it. */
export function selectByXPath(
  top: Node[],
  expression: string,
  namespaces: Record<string, string>,
  access: TreeAccess,
): Node[] {
  const xpath = createRequire(import.meta.url)('xpath') as XPathLibrary
  const found = xpath.parse(expression).select({ node: toDom(top, access), namespaces })
  return found.flatMap((node) => node.source ?? top)
}
