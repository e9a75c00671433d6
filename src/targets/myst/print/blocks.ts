// MyST's directives and comments.
import type { Code, Html, RootContent } from 'mdast'
import type { Handle, Info, Join, State } from 'mdast-util-to-markdown'
import {
  type BlockTag,
  type Directive,
  type Preformatted,
  plainText,
} from '../../../base/model/markdown.js'
import { unmarked } from '../../../base/model/marks.js'
import { decodeUrl } from '../../../base/web/urls.js'
import { blockTag, flow, inline } from '../../../stages/print/blocks.js'
import { plainBreaks } from '../../../stages/print/escape.js'
import { phrasing } from '../../../stages/print/phrasing.js'
import { printRole } from './inline.js'

function optionLines(options: Directive['options'] = {}): string[] {
  return Object.entries(options).flatMap(([key, value]) =>
    value
      ? `:${key}: ${/^[\w.%-]+$/.test(value) ? value : JSON.stringify(plainBreaks(value, ' '))}`
      : [],
  )
}

/** The fence is longer than any inside it, and a blank line keeps content from passing for options. */
function fenced(name: string, argument: string, options: string[], body: string): string {
  const longest = [...unmarked(body).matchAll(/^[ \t]*(:{3,})/gm)].reduce(
    (most, [, run = '']) => Math.max(most, run.length),
    2,
  )
  const fence = ':'.repeat(longest + 1)
  const needsGap = body && (options.length > 0 || /^\s*(:|---)/.test(unmarked(body)))
  // MyST drops one blank line, and then takes a list that opens with `--flag` for front matter.
  const gap = /^-.*--/.test(unmarked(body)) ? ['', ''] : needsGap ? [''] : []
  const start = `${fence}{${name}} ${plainBreaks(argument, ' ')}`.trimEnd()
  return [start, ...options, ...gap, ...(body ? [body] : []), fence].join('\n')
}

function directive(node: Directive, _: unknown, state: State, info: Info): string {
  const [first, ...rest] = node.children
  if (!node.leadsWithArgument || first?.type !== 'paragraph')
    return fenced(
      node.name,
      node.argument ?? '',
      optionLines(node.options),
      flow(node.children, state, info),
    )
  const [image] = first.children
  const body = flow(rest, state, info)
  if (image?.type === 'image' && node.name === 'figure') {
    const options = optionLines({ alt: image.alt ?? '', ...image.data?.size })
    return fenced(
      node.name,
      image.data?.isInBook ? decodeUrl(image.url) : unmarked(image.url),
      options,
      body,
    )
  }
  const exit = state.enter('headingAtx')
  const title = inline(first, state, ' ')
  exit()
  return fenced(node.name, title, optionLines(node.options), body)
}

/** Its text is read as inline Markdown, which would drop the spaces at the start of a line. */
function parsedLiteral({ children }: Preformatted, _: unknown, state: State): string {
  const spelled = (node: RootContent, isInMarkup: boolean): RootContent => {
    const isScript = node.type === 'inlineTag' && /^su[bp]$/.test(node.tag)
    if (isScript && printRole(node) && !plainText([node]).includes('\n')) return node
    if ('children' in node)
      return { ...node, children: node.children.map((each) => spelled(each, true)) } as RootContent
    if (node.type !== 'text') return node
    const value = unmarked(node.value)
      .replace(/(?<![ \t])[ \t]+\n/g, '\n')
      .replace(/[\\`*_[\]<&{~]/g, '\\$&')
      .replace(/!$/, '\\!')
    // Markup that starts or ends with a line break would lose it, or not be read.
    return {
      type: 'html',
      value: isInMarkup ? value.replace(/^\n|\n(?=[ \t]*$)/g, '&#10;') : value,
    }
  }
  const printed = phrasing(
    {
      type: 'paragraph',
      children: children.map((each) => spelled(each, false)) as typeof children,
    },
    state,
    '\n',
    '\n',
  )
  return fenced(
    'parsed-literal',
    '',
    [],
    printed.replace(/^[ \t]/gm, (space) => `&#${space.charCodeAt(0)};`),
  )
}

/** Whether a block's content starts with `:` or `~`, so its first line could pass for a term. */
function opensLikeDefinition(node: RootContent | undefined): boolean {
  if (!node || node.type === 'paragraph' || node.type === 'blockquote') return false
  if (node.type === 'code' || node.type === 'preformatted') {
    const value = node.type === 'code' ? node.value : plainText(node.children)
    return /^\s*[:~](\s|$)/.test(unmarked(value))
  }
  return 'children' in node && opensLikeDefinition(node.children[0])
}

/** A label stands right above its block. A comment keeps a block from joining the terms before it. */
export const joinMyst: Join = (left, right) => {
  if (left.type === 'html' && left.data?.leads) return 0
  if (left.type !== 'definedTerm' || right.type === 'definedTerm') return undefined
  const start = right.type === 'list' ? right.children[0]?.children[0] : undefined
  return start?.type === 'definedTerm' || opensLikeDefinition(right) ? false : undefined
}

export function mystBlocks(common: Record<string, Handle>): Record<string, Handle> {
  const { code, html } = common as Record<'code' | 'html', Handle>
  const handlers: Record<string, Handle> = {
    code: (node: Code, ...rest) => code({ ...node, value: unmarked(node.value) }, ...rest),
    html: Object.assign<Handle, object>(
      (node: Html, parent, state, info) => {
        const comment = node.data?.block ? /^<!--(.*)-->$/s.exec(node.value)?.[1] : undefined
        if (comment === undefined) return html(node, parent, state, info)
        return comment
          .trim()
          .split(/\r\n?|\n/)
          .map((line) => `% ${line}`.trimEnd())
          .join('\n')
      },
      // In a parsed literal, an `html` node holds escaped text, so it need not start with `<`.
      { peek: (node: Html) => node.value.charAt(0) },
    ),
    // Text inside an HTML block would not reach a man page.
    blockTag: (node: BlockTag, parent, state, info) => blockTag(node, parent, state, info, false),
    preformatted: parsedLiteral,
    directive,
  }
  return handlers
}
