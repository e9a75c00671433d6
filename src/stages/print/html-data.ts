// Tells remark-rehype which HTML elements our own nodes stand for.
import type { Nodes, PhrasingContent } from 'mdast'
import { lookUp } from '../../base/common/collections.js'
import { plainText, STYLE_TAGS } from '../../base/model/markdown.js'

type Properties = Record<string, string | string[] | undefined>

type Hast =
  | { type: 'text'; value: string }
  | { type: 'element'; tagName: string; properties: Properties; children: Hast[] }

/** remark-rehype would trim the lines of text, and in a listing their indentation counts. */
function asHast(node: PhrasingContent): Hast {
  const tagName =
    node.type === 'inlineTag'
      ? node.tag
      : node.type === 'link'
        ? 'a'
        : lookUp(STYLE_TAGS, node.type)
  if (!tagName || !('children' in node)) return { type: 'text', value: plainText([node]) }
  const properties = node.type === 'link' ? { href: node.url } : {}
  return { type: 'element', tagName, properties, children: node.children.map(asHast) }
}

function htmlDataOf(
  node: Nodes,
): { hName?: string; hProperties?: Properties; hChildren?: Hast[] } | undefined {
  switch (node.type) {
    case 'anchor':
      return { hName: 'a', hProperties: { id: node.id || undefined } }
    case 'inlineTag':
      return { hName: node.tag }
    case 'blockTag':
      return { hName: node.tag, hProperties: node.attributes }
    case 'preformatted': {
      const properties = node.lang ? { className: [`language-${node.lang}`] } : {}
      const children = node.children.map(asHast)
      return {
        hName: 'pre',
        hChildren: [{ type: 'element', tagName: 'code', properties, children }],
      }
    }
    case 'definedTerm':
      return { hName: 'div', hProperties: { className: ['defined-term'] } }
    case 'directive':
      return { hName: 'div', hProperties: { className: [node.name] } }
    case 'heading':
      return node.data?.id ? { hProperties: { id: node.data.id } } : undefined
    case 'blockquote':
      return node.data?.alert
        ? { hProperties: { className: [node.data.alert.toLowerCase()] } }
        : undefined
    default:
      return undefined
  }
}

export function addHtmlData(node: Nodes): void {
  const data = htmlDataOf(node)
  if (data) Object.assign(node, { data: { ...node.data, ...data } })
  if ('children' in node) node.children.forEach(addHtmlData)
}
