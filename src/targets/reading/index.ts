// Reduces a page of Markdown, with the HTML in it, to its outline.
import { posix } from 'node:path'
import { Parser } from 'htmlparser2'
import type { Token } from 'markdown-it'
import { memo } from '../../base/common/collections.js'
import { PageBuilder } from './builder.js'
import type { PageOutline } from './outline.js'
import { createParser } from './parser.js'
import type { BookReading, PageReading, Reading, ReadText } from './reading.js'

interface Book extends BookReading {
  parser: ReturnType<typeof createParser>
  readText: ReadText
}

/** Directives and includes are not read past this depth or this amount. */
const DEEPEST = 200
const MOST_PASTED = 50_000_000

class PageReader implements PageReading {
  private readonly html: Parser
  private readonly env = {}
  /** The line of the page for a line of what is being read, counted from 0. */
  private lineOf = (line: number): number => line + 1
  private isPasting = false
  private depth = 0
  private pastedSize = 0

  constructor(
    readonly builder: PageBuilder,
    private readonly book: Book,
    private readonly path: string,
  ) {
    this.html = new Parser({
      onopentag: (tag, attributes) => builder.open(tag, attributes),
      onclosetag: (tag) => builder.close(tag),
      ontext: (text) => builder.write(text),
    })
  }

  blocks(markdown: string, first: number, change = (tokens: Token[]): Token[] => tokens): void {
    if (this.depth >= DEEPEST) return
    const outer = this.lineOf
    if (!this.isPasting) this.lineOf = (line) => first + line
    this.depth++
    this.read(change(this.book.parser.parse(markdown, this.env)))
    this.depth--
    this.lineOf = outer
  }

  inline(markdown: string): void {
    this.read(this.book.parser.parseInline(markdown, this.env)[0]?.children ?? [])
  }

  readText(path: string): string | undefined {
    const folder = path[0] === '/' ? '.' : posix.dirname(this.path)
    return this.book.readText(posix.join(folder, path))
  }

  pasted(markdown: string): void {
    this.pastedSize += markdown.length + 100
    if (this.pastedSize > MOST_PASTED) return
    const { line } = this.builder
    const { lineOf, isPasting } = this
    this.isPasting = true
    this.lineOf = () => line
    this.blocks(markdown, line)
    Object.assign(this, { lineOf, isPasting })
  }

  private read(tokens: Token[]): void {
    const { builder } = this
    for (const token of tokens) {
      if (token.map) builder.line = this.lineOf(token.map[0])
      if (token.type === 'text') builder.write(token.content)
      else if (!this.book.readToken?.(token, this)) this.readToken(token)
    }
  }

  private readToken(token: Token): void {
    const { builder } = this
    const { type, tag, content } = token
    if (type === 'inline') this.read(token.children ?? [])
    else if (type === 'softbreak' || type === 'hardbreak') {
      if (type === 'hardbreak') this.readEmpty('br')
      builder.write('\n')
      builder.line++
    } else if (type === 'code_inline' || type === 'fence' || type === 'code_block') {
      const name = type === 'code_inline' ? 'code' : 'pre'
      builder.open(name)
      builder.write(content)
      builder.close(name)
    } else if (type === 'html_block' || type === 'html_inline') this.readHtml(content)
    else if (type === 'image') {
      const alt = token.children
        ?.map((each) => each.content || (each.type.endsWith('break') ? ' ' : ''))
        .join('')
      this.readEmpty('img', { src: String(token.attrGet('src')), alt })
    } else if (type === 'footnote_ref') builder.addLink('footnote', String(token.meta?.label))
    else if (type === 'footnote_reference_open')
      builder.open('footnote', { name: String(token.meta?.label) })
    else if (type === 'footnote_reference_close') builder.close('footnote')
    else if (token.nesting > 0) {
      const attributes = token.attrs?.map(([key, value]) => [key, String(value)])
      builder.open(tag, attributes && Object.fromEntries(attributes))
    } else if (token.nesting < 0) builder.close(tag)
    else if (tag) this.readEmpty(tag)
  }

  private readHtml(html: string): void {
    for (const part of html.split(/(?<=\n)/)) {
      this.html.write(part)
      if (part.endsWith('\n')) this.builder.line++
    }
  }

  private readEmpty(tag: string, attributes?: Record<string, string | undefined>): void {
    this.builder.open(tag, attributes)
    this.builder.close(tag)
  }
}

export function createPageReader(
  { reading, callouts }: { reading: Reading; callouts?: string },
  readText: ReadText,
  createBuilder = (path: string, markdown: string): PageBuilder =>
    new PageBuilder(path, markdown, callouts === 'comment'),
): (path: string, markdown: string) => PageOutline {
  const texts = new Map<string, string | undefined>()
  const withLineFeeds: ReadText = (path) =>
    memo(texts, path, () => readText(path)?.replaceAll('\r\n', '\n'))
  const book = {
    ...reading.open?.(withLineFeeds),
    parser: createParser(reading),
    readText: withLineFeeds,
  }
  return (path, markdown) => {
    const pasted = book.expand?.(path, markdown)
    const builder = createBuilder(path, markdown)
    new PageReader(builder, book, path).blocks(
      (pasted?.expanded ?? markdown).replace(/^\uFEFF/, ''),
      1,
    )
    const page = builder.finish()
    if (!pasted) return page
    const ownLine = (line: number): number => pasted.lineOf[line - 1] ?? line
    for (const each of [...page.blocks, ...page.links]) each.line = ownLine(each.line)
    for (const each of page.lines) each[1] = ownLine(each[1])
    return page
  }
}
