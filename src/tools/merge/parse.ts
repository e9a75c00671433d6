// Cuts a page of Markdown into blocks. Every line belongs to one, so the page can be put together again.
import type { Token } from 'markdown-it'
import type { Following } from '../../targets/following.js'
import { createParser } from '../../targets/reading/parser.js'
import type { Parser, Reading } from '../../targets/reading/reading.js'
import { mapAddresses } from './addresses.js'
import { LineCursor } from './columns.js'
import {
  type Block,
  type Container,
  type Content,
  type Kind,
  NO_FRAME,
  type ParsedPage,
} from './page.js'
import { inlineReferences, linesOfDefinition } from './references.js'
import { gistOf } from './words.js'

const ITEM = /^ {0,3}(?:[-+*]|\d+[.)])(?: {1,4}(?! )| |$)/
const MARKERS: Record<Container['kind'], RegExp> = {
  quote: /^ {0,3}> ?/,
  bullet: ITEM,
  number: ITEM,
  definition: /^ {0,3}[:~][ \t]+/,
  footnote: /^ {0,3}\[\^[^\]]+\]: ?/,
}
const CONTAINERS: Record<string, Container['kind']> = {
  blockquote: 'quote',
  list_item: 'bullet',
  dd: 'definition',
  footnote_reference: 'footnote',
}
const DEEPEST = 200

function heading(lines: string[], level: string): Content {
  const [, head, text = '', tail = ''] = /^( *#+[ \t]*)(.*?)( +#+ *)?$/s.exec(lines[0] ?? '') ?? []
  if (head && lines.length === 1) return { text, frame: { meaning: level, head, tail } }
  const frame = { meaning: level, head: '', tail: `\n${lines.at(-1)}` }
  return { text: lines.slice(0, -1).join('\n'), frame }
}

function fenced(lines: string[], { markup, info }: Token): Content {
  const isClosed = lines.length > 1 && lines.at(-1)?.trimStart().startsWith(markup)
  const tail = isClosed ? `\n${lines.at(-1)}` : ''
  const text = lines.slice(1, isClosed ? -1 : undefined).join('\n')
  return { text, frame: { meaning: info.trim(), head: `${lines[0]}\n`, tail } }
}

function indented(lines: string[]): Content {
  return { text: lines.join('\n'), frame: { ...NO_FRAME, pad: '    ' } }
}

const plain = (lines: string[]): Content => ({ text: lines.join('\n'), frame: NO_FRAME })

class PageParser {
  private readonly lines: string[]
  /** The first line that belongs to no block yet. */
  private next = 0
  private gap: string[] = []
  private containers: Container[] = []
  /** How many of the containers have had their first line. */
  private opened = 0
  private readonly lists: object[] = []
  private readonly tabs = { indent: false, marker: false }

  constructor(
    private readonly page: ParsedPage,
    private readonly parser: Parser,
    private readonly following: Following,
  ) {
    this.lines = page.text.split('\n')
  }

  run(): void {
    this.read(this.page.text.replace(/\r(?!\n)/g, ' '), 0, 0)
    this.looseLines(this.lines.length)
    this.page.end = this.gap
    this.page.tabs = this.tabs
    inlineReferences(this.page.blocks)
    for (const block of this.page.blocks) block.gist = this.gistOf(block)
  }

  private read(markdown: string, offset: number, depth: number): void {
    for (const token of this.parser.parse(markdown, {})) {
      const name = token.type.replace(/_(open|close)$/, '')
      const [from, to] = (token.map ?? []).map((line) => line + offset)
      if (/^(bullet|ordered)_list$/.test(name)) {
        if (token.nesting > 0) this.lists.push(token)
        else this.lists.pop()
      } else if (CONTAINERS[name]) this.enterOrLeave(token, CONTAINERS[name])
      else if (from !== undefined && to !== undefined && from >= this.next)
        this.leaf(token, from, Math.min(to, this.lines.length), depth)
    }
  }

  private enterOrLeave({ nesting, info, type }: Token, kind: Container['kind']): void {
    const list = type === 'list_item_open' ? this.lists.at(-1) : undefined
    const container: Container = { kind: info ? 'number' : kind, marker: '', indent: '', list }
    this.containers = nesting > 0 ? [...this.containers, container] : this.containers.slice(0, -1)
    this.opened = Math.min(this.opened, this.containers.length)
  }

  private leaf(token: Token, from: number, to: number, depth: number): void {
    const { type, content, markup, info } = token
    if (type === 'fence' && !markup && depth < DEEPEST) {
      // A directive with Markdown inside. Its options and its end are lines that no block claims.
      this.add('line', from, from + 1)
      const opener = this.page.blocks.at(-1)
      const options = /^(?::[\w-]+:.*\n)*/.exec(content)?.[0] ?? ''
      const inside = options.split('\n').length - 1
      const body = content.slice(options.length)
      if (info.startsWith('{parsed-literal}') && body) this.add('code', from + 1, to - 1)
      else this.read(`\n${body}`, from + inside, depth + 1)
      this.looseLines(to)
      const last = this.page.blocks.at(-1)
      if (last && /^ *:+ *$/.test(last.text)) last.opener ??= opener
    } else if (type === 'fence' && info === this.following.pageList) {
      this.add('line', from, from + 1)
      this.looseLines(to - 1, true)
      this.looseLines(to)
    } else if (type === 'fence') this.add('code', from, to, (lines) => fenced(lines, token))
    else if (type === 'code_block') this.add('code', from, to, indented)
    else if (type === 'heading_open')
      this.add('heading', from, to, (lines) => heading(lines, token.tag.slice(1)))
    else if (type === 'paragraph_open') this.add('paragraph', from, to)
    else if (type === 'html_block' && /^\s*<(pre|!--)/.test(content)) this.add('code', from, to)
    else if (type === 'dt_open') this.add('line', from, from + 1)
    else if (/^(table_open|html_block|hr|label)$/.test(type))
      for (let line = from; line < to; line++)
        this.add(type === 'table_open' ? 'row' : 'line', line, line + 1)
  }

  /** Up to `end`: blank lines, and those for which the parser makes no token, such as comments. */
  private looseLines(end: number, listsPage = false): void {
    const all = this.containers
    this.containers = all.slice(0, this.opened)
    while (this.next < end) {
      const line = this.lines[this.next] ?? ''
      const ahead = this.lines.slice(this.next, Math.min(this.next + 3, end))
      const defining = listsPage ? 0 : linesOfDefinition(ahead)
      if (/^[\s>]*$/.test(line)) this.gap.push(this.lines[this.next++] ?? '')
      else if (defining) this.add('reference', this.next, this.next + defining)
      else this.add('line', this.next, this.next + 1, plain, listsPage)
    }
    this.containers = all
  }

  /** A line, less what its containers put before it. */
  private inner(line: string): LineCursor {
    const cursor = new LineCursor(line.replace(/\r$/, ''))
    this.containers.forEach((container, index) => {
      const isFirst = index >= this.opened
      const isMarked = isFirst || container.kind === 'quote'
      const marker = isMarked ? cursor.marker(MARKERS[container.kind]) : undefined
      if (isFirst) {
        container.marker = marker ?? /^ */.exec(cursor.rest)?.[0] ?? ''
        const width = container.kind === 'footnote' ? 4 : container.marker.length
        container.indent = container.kind === 'quote' ? container.marker : ' '.repeat(width)
        const outer = index === this.opened ? this.containers[index - 1] : undefined
        const inset = container.marker.search(/\S/)
        if (outer && inset > 0) outer.inset ??= inset
      }
      if (marker === undefined && container.kind !== 'quote') cursor.skip(container.indent.length)
    })
    this.opened = this.containers.length
    return cursor
  }

  private add(kind: Kind, from: number, to: number, cut = plain, listsPage = false): void {
    if (from > this.next) this.looseLines(from)
    const { page, containers, gap } = this
    const opens = containers.length - this.opened
    const lines = this.lines.slice(from, to)
    const cursors = lines.map((line) => this.inner(line))
    // The indentation of a listing in HTML is its own.
    const most = cut === indented ? 4 : kind === 'code' && cut === plain ? 0 : 3
    const skipped = cursors[0]?.skip(most) ?? 0
    for (const cursor of cursors.slice(1)) cursor.skip(skipped)
    for (const { tabs } of cursors) {
      this.tabs.indent ||= tabs.indent
      this.tabs.marker ||= tabs.marker
    }
    const inset = cut === indented ? 0 : skipped
    const container = containers.at(-1)
    if (container && !opens && most === 3 && inset) container.inset ??= inset
    const { text, frame } = cut(cursors.map(({ rest }) => rest))
    page.blocks.push({
      kind,
      page,
      index: page.blocks.length,
      line: from + 1,
      gap,
      lines,
      containers,
      opens,
      inset,
      listsPage,
      text,
      written: text,
      links: [],
      frame,
      gist: '',
    })
    this.gap = []
    this.next = to
  }

  private gistOf(block: Block): string {
    // A block with no words, such as an image, is compared by the name of its file.
    const isBare = block.listsPage || /^!\[\]\(\S*\)$/.test(block.text)
    const words = mapAddresses(block, this.following, (address) =>
      isBare ? address.replace(/.*\//, '') : /^\w+:/.test(address) ? address : '',
    )
    return gistOf(block.kind, words)
  }
}

export function createPageParser(
  reading: Reading,
  following: Following,
): (path: string, text: string) => ParsedPage {
  const parser = createParser(reading)
  parser.core.ruler.enableOnly(['normalize', 'deep', 'block'])
  return (path, text) => {
    const page: ParsedPage = { path, text, blocks: [], end: [] }
    new PageParser(page, parser, following).run()
    return page
  }
}
