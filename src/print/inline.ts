import type {
  Break,
  Delete,
  Emphasis,
  FootnoteReference,
  Html,
  InlineCode,
  Link,
  Parents,
  Strong,
  Text,
} from 'mdast'
import { defaultHandlers, type Handle, type Info, type State } from 'mdast-util-to-markdown'
import { startTag } from '../model/html.js'
import type { Anchor, InlineTag } from '../model/markdown.js'
import type { Settings } from '../model/settings.js'
import { escapeText } from './escape.js'
import { phrasing } from './phrasing.js'

declare module 'mdast-util-to-markdown' {
  interface ConstructNameMap {
    tableCell: 'tableCell'
  }
}

/** `peek` tells the library how a node starts, which spares it printing the node twice. */
function withPeek<Node>(
  handle: (node: Node, parent: Parents | undefined, state: State, info: Info) => string,
  peek: (node: Node) => string,
): Handle {
  return Object.assign(handle, { peek })
}

export function anchorTag(id: string): string {
  return `${startTag('a', { id })}</a>`
}

function inTag(node: InlineTag, state: State): string {
  return `<${node.tag}>${phrasing(node, state, '>', '<')}</${node.tag}>`
}

const SYMBOL = /[\p{P}\p{S}]/u
const BOUNDARY = /^$|[\s\p{P}!-/:-@[-`{-~]/u

/** Whether a delimiter between these two characters opens or closes in every CommonMark version. */
function flanks(inside: string, outside: string): boolean {
  if (/\s/.test(inside)) return false
  const isSymbol = SYMBOL.test(inside) || /[\uD800-\uDFFF]/.test(inside)
  return !isSymbol || (BOUNDARY.test(outside) && outside !== '\uFEFF')
}

/** Markdown's delimiters where they work, else a tag: the library would write `&#x61;` for `a`. */
function delimited(marker: string, tag: string): Handle {
  const character = marker.charAt(0)
  return withPeek<Emphasis | Strong | Delete>(
    (node, _, state, info) => {
      const inner = phrasing(node, state, character, character)
      const before = info.before.slice(-1)
      const works =
        before !== character &&
        flanks(inner.charAt(0), before) &&
        flanks(inner.slice(-1), info.after.charAt(0)) &&
        (inner[0] !== character || node.children.length === 1)
      return works ? marker + inner + marker : `<${tag}>${inner}</${tag}>`
    },
    () => character,
  )
}

const inlineCode = withPeek<InlineCode>(
  (node, parent, state) => {
    const { value } = node
    // Parsers disagree on a backslash before a bar in a cell's code span.
    if (value.includes('\\|') && state.stack.includes('tableCell')) {
      return inTag({ type: 'inlineTag', tag: 'code', children: [{ type: 'text', value }] }, state)
    }
    return /[`\n]|^ /.test(value) ? defaultHandlers.inlineCode(node, parent, state) : `\`${value}\``
  },
  () => '`',
)

function destination(url: string): string {
  const encoded = url.replace(/[\0-\x20<>\x7F]/g, encodeURIComponent)
  const isBalanced = /^[^()]*(\([^()]*\)[^()]*)*$/.test(encoded)
  return encoded.replace(isBalanced ? /\\|&(?=#?\w+;)/g : /[\\()]|&(?=#?\w+;)/g, '\\$&')
}

function autolinkText({ url, children: [first, second], title }: Link): string | undefined {
  if (first?.type !== 'text' || second || title) return undefined
  const isUrl = first.value === url && /^[a-z][a-z+.-]{1,30}:[^\0-\x20<>\\|\x7F]*$/i.test(url)
  const isEmail =
    `mailto:${first.value}` === url && /^mailto:[\w.+-]+@[a-z\d]+([.-][a-z\d]+)*$/i.test(url)
  return (isUrl && !/&#?\w+;|%/.test(url)) || isEmail ? first.value : undefined
}

const link = withPeek<Link>(
  (node, parent, state, info) => {
    if (node.title) return defaultHandlers.link(node, parent, state, info)
    const address = autolinkText(node)
    if (address) return `<${address}>`
    const exit = state.enter('label')
    const label = phrasing(node, state, '[', ']')
    exit()
    return `[${label.replace(/^[\^!](?!\[)/, '\\$&')}](${destination(node.url)})`
  },
  (node) => (autolinkText(node) ? '<' : '['),
)

export function inlineHandlers({ target, manHeadings }: Settings): Record<string, Handle> {
  const hasMath = target === 'github'
  // lowdown, which builds man pages, knows only the two-space form.
  const lineBreak = manHeadings ? '  \n' : '\\\n'
  return {
    text: withPeek<Text>(
      (node, _, state, info) =>
        escapeText(node.value, {
          before: info.before.slice(-1),
          after: info.after.charAt(0),
          inLabel: state.stack.includes('label'),
          hasMath,
        }),
      (node) => (node.value[0] === '\u00A0' ? '&' : node.value.charAt(0)),
    ),
    break: withPeek<Break>(
      (_node, _parent, state, info) =>
        state.stack.includes('tableCell') ? '<br>' : info.before === '\n' ? '\\\n' : lineBreak,
      () => (manHeadings ? '\n' : '\\'),
    ),
    emphasis: delimited('*', 'em'),
    strong: delimited('**', 'strong'),
    delete: delimited('~~', 'del'),
    // A comment that starts a line starts an HTML block, so it must not follow a line break.
    html: withPeek<Html>(
      (node, parent, _, info) => {
        const startsLine = parent?.type === 'paragraph' && info.before === '\n'
        return startsLine && node.value.startsWith('<!--')
          ? `<span></span>${node.value}`
          : node.value
      },
      () => '<',
    ),
    // mdBook reads a mark with a bracket right after it as a reference link.
    footnoteReference: withPeek<FootnoteReference>(
      (node, _parent, _state, info) =>
        `[^${node.identifier}]${info.after === '[' ? '<span></span>' : ''}`,
      () => '[',
    ),
    inlineCode,
    link,
    anchor: withPeek<Anchor>(
      (node) => anchorTag(node.id),
      () => '<',
    ),
    inlineTag: withPeek<InlineTag>(
      (node, _, state) => inTag(node, state),
      () => '<',
    ),
  }
}
