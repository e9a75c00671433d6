// MyST's roles and attributes, where they say what mdBook needs HTML for.
import type { Image, InlineCode, Link, PhrasingContent } from 'mdast'
import type { Handle } from 'mdast-util-to-markdown'
import { type Anchor, type InlineTag, plainText } from '../../../base/model/markdown.js'
import { unmarked } from '../../../base/model/marks.js'
import { anchorTag, inTag, withPeek } from '../../../stages/print/inline.js'

/** MyST takes any other address for a reference. */
const KNOWN_ADDRESS = /^(https?:|ftp:|mailto:|#genindex$)/

function isText({ type }: PhrasingContent): boolean {
  return type === 'text'
}

/** The role for a tag, with its text, if one can show all that the tag holds. */
function roleOf({ tag, children }: InlineTag): [name: string, text: string] | undefined {
  if (tag === 'math' || (/^(kbd|sub|sup)$/.test(tag) && children.every(isText))) {
    const text = plainText(children)
    // Sphinx's `kbd` role splits a key's name at `-`, `+`, `^` and spaces.
    return tag === 'kbd' && /[-+^\s]/.test(text) ? undefined : [tag, text]
  }
  const isPlain = (node: PhrasingContent): boolean =>
    isText(node) || (node.type === 'emphasis' && node.children.every(isText))
  if (tag !== 'code' || !children.every(isPlain)) return undefined
  const parts = children.map((node) => {
    const text = plainText([node]).replace(/[\\{}]/g, '\\$&')
    return isText(node) ? text : `{${text}}`
  })
  return ['samp', parts.join('')]
}

export function printRole(node: InlineTag): string | undefined {
  const [name, written = ''] = roleOf(node) ?? []
  const text = unmarked(written).replace(/\s*\n\s*/g, ' ')
  if (!name || !text.trim() || (name !== 'math' && /^`|`$/.test(text))) return undefined
  const ticks = '`'.repeat(
    1 + Math.max(0, ...(text.match(/`+/g) ?? []).map(({ length }) => length)),
  )
  // A role keeps the spaces at its edges, which only mathematics can ignore.
  return `{${name}}${ticks}${name === 'math' && ticks.length > 1 ? ` ${text} ` : text}${ticks}`
}

/** Substitutions do not work in code or addresses, so variable marks are removed from both. */
export function mystInlines(common: Record<string, Handle>): Record<string, Handle> {
  const {
    link,
    image,
    inlineCode,
    break: lineBreak,
  } = common as Record<'link' | 'image' | 'inlineCode' | 'break', Handle & { peek: Handle }>
  return {
    inlineCode: withPeek<InlineCode>(
      (node, ...rest) => inlineCode({ ...node, value: unmarked(node.value) }, ...rest),
      () => '`',
    ),
    inlineTag: withPeek<InlineTag>(
      (node, _, state, { before, after }) => {
        const role = printRole(node)
        if (!role) return inTag(node, state)
        // Keep a role apart from a backslash before it, which escapes it, and a backtick after it.
        const apart = (touches: boolean): string => (touches ? '<span></span>' : '')
        return apart(before === '\\') + role + apart(after === '`')
      },
      (node) => (printRole(node) ? '{' : '<'),
    ),
    delete: withPeek<InlineTag>(
      (node, _, state) => inTag({ ...node, tag: 'del' }, state),
      () => '<',
    ),
    // Man pages drop a hard line break, so a space before it keeps the words apart.
    break: withPeek<PhrasingContent>(
      (node, parent, state, info) =>
        (info.before === '\n' ? '' : ' ') +
        lineBreak(node, parent, state, info).replace(/^ +/, '\\').replace('<br>', '<br/>'),
      () => ' ',
    ),
    anchor: withPeek<Anchor>(
      ({ id, refName }) =>
        (refName ? `[]{#${refName}}` : '') + (id === refName ? '' : anchorTag(id)),
      ({ refName }) => (refName ? '[' : '<'),
    ),
    link: Object.assign<Handle, object>(
      (node: Link, parent, state, info) => {
        const url = unmarked(node.url)
        const format = url[0] === '#' && node.data?.numberFormat
        if (format)
          return `${info.before === '\\' ? '<span></span>' : ''}{numref}\`${format} <${url.slice(1)}>\`${info.after === '`' ? '<span></span>' : ''}`
        const printed = link({ ...node, url }, parent, state, info)
        const isKnown = node.data?.isInBook || KNOWN_ADDRESS.test(url) || printed.startsWith('<a ')
        return (printed[0] === '<' ? unmarked(printed) : printed) + (isKnown ? '' : '{.external}')
      },
      { peek: link.peek },
    ),
    image: withPeek<Image>(
      (node, ...rest) => {
        const sizes = Object.entries(node.data?.size ?? {}).map(
          ([key, value]) => `{${key}="${value}"}`,
        )
        return image({ ...node, url: unmarked(node.url) }, ...rest) + sizes.join('')
      },
      () => '!',
    ),
  }
}
