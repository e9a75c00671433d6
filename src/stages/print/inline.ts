// Prints inline nodes.
import type {
  Break,
  Delete,
  Emphasis,
  FootnoteReference,
  Html,
  Image,
  InlineCode,
  Link,
  Parents,
  Strong,
  Text,
} from 'mdast'
import type { Unsafe } from 'mdast-util-to-markdown'
import { defaultHandlers, type Handle, type Info, type State } from 'mdast-util-to-markdown'
import type { Anchor, InlineTag } from '../../base/model/markdown.js'
import { MARK, unmarked } from '../../base/model/marks.js'
import type { Settings } from '../../base/settings/declaration.js'
import { startTag } from '../../base/web/html.js'
import type { Dialect, Handlers } from './dialect.js'
import { escapeText, plainBreaks } from './escape.js'
import { phrasing } from './phrasing.js'
import { withUnsafeEscaped } from './unsafe.js'

declare module 'mdast-util-to-markdown' {
  interface ConstructNameMap {
    tableCell: 'tableCell'
    pipeTable: 'pipeTable'
    strikethrough: 'strikethrough'
  }
}

/** `peek` tells the library how a node starts, which spares it printing the node twice. */
export function withPeek<Node>(
  handle: (node: Node, parent: Parents | undefined, state: State, info: Info) => string,
  peek: (node: Node, parent: unknown, state: State) => string,
): Handle {
  return Object.assign(handle, { peek })
}

export function anchorTag(id: string): string {
  return `${startTag('a', { id })}</a>`
}

function isOneLine({ stack }: State): boolean {
  return stack.includes('tableCell') || stack.includes('headingAtx')
}

/** A tag that has a line to itself starts an HTML block, in which no escape works. */
function inElement(tag: string, inner: string): string {
  return `<${tag}>${inner.replace(/^[ \t]*((?:[^\S\n]|\x85)*)\n/, '$1 ').replace(/\n[ \t]*$/, '$&<span></span>')}</${tag}>`
}

export function inTag(node: InlineTag, state: State): string {
  return inElement(node.tag, phrasing(node, state, '>', '<'))
}

const SYMBOL = /[\p{P}\p{S}]/u
/** Characters that every CommonMark version counts as white space or punctuation. */
const BOUNDARY = /^$|[\t\n\p{Zs}\p{P}!-/:-@[-`{-~]/u

/** Whether a delimiter between these two characters opens or closes in every CommonMark version. */
function flanks(inside: string, outside: string): boolean {
  if (/[\s\p{White_Space}]/u.test(inside)) return false
  const isSymbol = SYMBOL.test(inside) || /[\uD800-\uDFFF]/.test(inside)
  return !isSymbol || BOUNDARY.test(outside)
}

/** GitHub looks past the tildes of a strikethrough, where a letter may stand. */
function pastTildes(neighbour: string): string {
  return neighbour === '~' ? 'a' : neighbour
}

/** Markdown's delimiters where they work, else a tag: the library would write `&#x61;` for `a`. */
function delimited(construct: 'emphasis' | 'strong' | 'strikethrough', tag: string): Handle {
  const characterIn = ({ options }: State): string =>
    construct === 'strikethrough' ? '~' : (options[construct] ?? '*')
  return withPeek<Emphasis | Strong | Delete>(
    (node, _, state, info) => {
      const character = characterIn(state)
      const marker = construct === 'emphasis' ? character : character + character
      const followsText = state.lastPrinted === 'text'
      const exit = state.enter(construct)
      const printed = phrasing(node, state, character, character)
      exit()
      const inner = unmarked(printed)
      const [before, after] = [info.before.slice(-1), info.after.charAt(0)]
      const works =
        inner !== '' &&
        before !== character &&
        flanks(inner.charAt(0), followsText ? before : pastTildes(before)) &&
        flanks(inner.slice(-1), pastTildes(after)) &&
        (inner[0] !== character || (node.children.length === 1 && character !== '~')) &&
        // An underscore does not count inside a word.
        (character !== '_' || (BOUNDARY.test(before) && BOUNDARY.test(after)))
      return works ? marker + printed + marker : inElement(tag, printed)
    },
    (_node, _parent, state) => characterIn(state),
  )
}

const inlineCode = withPeek<InlineCode>(
  (node, parent, state) => {
    const value = plainBreaks(node.value, ' ')
    // Parsers disagree on a backslash before a bar in a cell's code span.
    const hasBar = value.includes('\\|') && state.stack.includes('tableCell')
    // The backticks of two spans that touch would be read as one run.
    if (hasBar || !value || state.lastPrinted === 'inlineCode') {
      return inTag({ type: 'inlineTag', tag: 'code', children: [{ type: 'text', value }] }, state)
    }
    return /`|^ /.test(value)
      ? defaultHandlers.inlineCode({ ...node, value }, parent, state)
      : `\`${value}\``
  },
  () => '`',
)

const UNFIT_FOR_ADDRESS = new RegExp(`${MARK.source}|[\\0-\\x20<>\\x7F]`, 'g')

function destination(url: string): string {
  const encoded = url.replace(UNFIT_FOR_ADDRESS, (each) =>
    each.length > 1 ? each : encodeURIComponent(each),
  )
  const isBalanced = /^[^()]*(\([^()]*\)[^()]*)*$/.test(encoded)
  return encoded.replace(isBalanced ? /\\|&(?=#?\w+;)/g : /[\\()]|&(?=#?\w+;)/g, '\\$&')
}

function autolinkText(
  { url, children: [first, second], title }: Link,
  state: State,
): string | undefined {
  if (first?.type !== 'text' || second || title || state.options.resourceLink) return undefined
  const isUrl =
    unmarked(first.value) === unmarked(url) &&
    /^[a-z][a-z+.-]{1,30}:[^\0-\x20<>\\|\x7F]*$/i.test(unmarked(url))
  const isEmail =
    `mailto:${first.value}` === url && /^mailto:[\w.+-]+@[a-z\d]+([.-][a-z\d]+)*$/i.test(url)
  return (isUrl && !/&#?\w+;|%/.test(url)) || isEmail ? first.value : undefined
}

function titleOf({ title }: Link, { options }: State): string {
  if (!title) return ''
  const quote = options.quote ?? '"'
  const special = quote === '"' ? /["\\]|&(?=#?\w+;)/g : /['\\]|&(?=#?\w+;)/g
  return ` ${quote}${plainBreaks(title, ' ').replace(special, '\\$&')}${quote}`
}

const image = withPeek<Image>(
  (node, parent, state, info) => {
    const [alt, title] = [node.alt, node.title].map((each) => each && plainBreaks(each, ' '))
    return defaultHandlers.image({ ...node, alt, title }, parent, state, info)
  },
  () => '!',
)

function link(unsafe: Unsafe[]): Handle {
  return withPeek<Link>(
    (node, _, state) => {
      // Markdown has no link inside a link.
      if (state.stack.includes('label')) {
        return `${startTag('a', { href: node.url })}${phrasing(node, state, '>', '<')}</a>`
      }
      const address = autolinkText(node, state)
      if (address) return `<${address}>`
      const exitLink = state.enter('link')
      let exit = state.enter('label')
      const label = phrasing(node, state, '[', ']')
      exit()
      exit = state.enter('destinationRaw')
      const url = withUnsafeEscaped(destination(node.url), unsafe, state, {
        before: '(',
        after: ')',
      })
      exit()
      exitLink()
      return `[${label.replace(/^[\^!](?!\[)/, '\\$&')}](${url || (node.title ? '<>' : '')}${titleOf(node, state)})`
    },
    (node, _, state) => (autolinkText(node, state) ? '<' : '['),
  )
}

/** Older parsers take a comment with `--` in it for text, and then read the tags that it holds. */
function inlineComment(comment: string): string {
  const line = plainBreaks(comment, ' ')
  return line.slice(4, -3).includes('--')
    ? line.replace(/(?!^)<|\](?=\()/g, (each) => `&#${each.charCodeAt(0)};`)
    : line
}

/** `unsafe` has the patterns of plugins. */
export function inlineHandlers(
  { manHeadings }: Pick<Settings, 'manHeadings'>,
  dialect: Dialect,
  unsafe: Unsafe[],
): Handlers {
  const hasMath = dialect.hasDollarMath
  // lowdown, which builds man pages, knows only the two-space form.
  const lineBreak = manHeadings ? '  \n' : '\\\n'
  return {
    text: withPeek<Text>(
      (node, _, state, info) => {
        const where = {
          before: info.before.slice(-1),
          after: info.after.charAt(0),
          inLabel: state.stack.includes('label'),
          inHeading: state.stack.includes('headingAtx'),
          isOneLine: isOneLine(state),
          hasMath,
        }
        const escaped = escapeText(node.value, where, dialect.escape)
        return unsafe.length ? withUnsafeEscaped(escaped, unsafe, state, where) : escaped
      },
      ({ value }) => {
        const first = (value < ' ' ? unmarked(value) : value).charAt(0)
        return first === '\u00A0' ? '&' : first === '~' ? '\\' : first
      },
    ),
    break: withPeek<Break>(
      (_node, _parent, state, info) =>
        isOneLine(state) ? '<br>' : info.before === '\n' ? '\\\n' : lineBreak,
      () => (manHeadings ? '\n' : '\\'),
    ),
    emphasis: delimited('emphasis', 'em'),
    strong: delimited('strong', 'strong'),
    delete: delimited('strikethrough', 'del'),
    // A comment that starts a line starts an HTML block, so it must not follow a line break.
    html: withPeek<Html>(
      (node, _, state, info) => {
        if (!state.stack.includes('phrasing') || !node.value.startsWith('<!--')) return node.value
        return (info.before === '\n' ? '<span></span>' : '') + inlineComment(node.value)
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
    link: link(unsafe),
    image,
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
