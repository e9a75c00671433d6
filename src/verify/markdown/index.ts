// Reduces a page of Markdown, with the HTML in it, to its outline.
import { Parser } from 'htmlparser2'
import type { Token } from 'markdown-it'
import type { Target } from '../../model/target.js'
import type { Page } from '../outline.js'
import { PageBuilder } from './builder.js'
import { expandIncludes, expandsIncludes } from './includes.js'
import { createParser } from './parser.js'

function htmlReader(builder: PageBuilder): (html: string) => void {
  const parser = new Parser({
    onopentag: (tag, attributes) => builder.open(tag, attributes),
    onclosetag: (tag) => builder.close(tag),
    ontext: (text) => builder.write(text),
  })
  return (html) => {
    for (const part of html.split(/(?<=\n)/)) {
      parser.write(part)
      if (part.endsWith('\n')) builder.line++
    }
  }
}

function readTokens(tokens: Token[], builder: PageBuilder, readHtml: (html: string) => void): void {
  for (const token of tokens) {
    const { type, tag, content } = token
    if (token.map) builder.line = token.map[0] + 1
    if (type === 'text') builder.write(content)
    else if (type === 'inline') readTokens(token.children ?? [], builder, readHtml)
    else if (type === 'softbreak' || type === 'hardbreak') {
      if (type === 'hardbreak') readEmpty(builder, 'br')
      builder.write('\n')
      builder.line++
    } else if (type === 'code_inline' || type === 'fence' || type === 'code_block') {
      const name = type === 'code_inline' ? 'code' : 'pre'
      builder.open(name)
      builder.write(content)
      builder.close(name)
    } else if (type === 'html_block' || type === 'html_inline') readHtml(content)
    else if (type === 'image') {
      const alt = token.children
        ?.map((each) => each.content || (each.type.endsWith('break') ? ' ' : ''))
        .join('')
      readEmpty(builder, 'img', { src: String(token.attrGet('src')), alt })
    } else if (type === 'footnote_ref') builder.addLink('footnote', String(token.meta?.label))
    else if (type === 'footnote_reference_open')
      builder.open('footnote', { name: String(token.meta?.label) })
    else if (type === 'footnote_reference_close') builder.close('footnote')
    else if (token.nesting > 0)
      builder.open(
        tag,
        token.attrs
          ? Object.fromEntries(token.attrs.map(([key, value]) => [key, String(value)]))
          : undefined,
      )
    else if (token.nesting < 0) builder.close(tag)
    else if (tag) readEmpty(builder, tag)
  }
}

function readEmpty(
  builder: PageBuilder,
  tag: string,
  attributes?: Record<string, string | undefined>,
): void {
  builder.open(tag, attributes)
  builder.close(tag)
}

/** `readText` gives the files of the book, by paths that start where those of pages do. */
export function createPageReader(
  { target, callouts }: { target: Target; callouts?: string },
  readText: (path: string) => string | undefined,
): (path: string, markdown: string) => Page {
  const parser = createParser(target)
  const hasIncludes = expandsIncludes(readText('../book.toml'))
  return (path, markdown) => {
    const pasted =
      hasIncludes && markdown.includes('{{') ? expandIncludes(path, markdown, readText) : undefined
    const builder = new PageBuilder(path, markdown, callouts === 'comment')
    const text = (pasted?.expanded ?? markdown).replace(/^\uFEFF/, '')
    readTokens(parser.parse(text, {}), builder, htmlReader(builder))
    const page = builder.finish()
    if (!pasted) return page
    const ownLine = (line: number): number => pasted.lineOf[line - 1] ?? line
    for (const each of [...page.blocks, ...page.links]) each.line = ownLine(each.line)
    for (const each of page.lines) each[1] = ownLine(each[1])
    return page
  }
}
