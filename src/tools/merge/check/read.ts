// Reads a page as its readers get it: words and tags, each in its section, list item or cell.
// How the Markdown is spelled leaves no trace.
import { posix } from 'node:path'
import { lookUp, memo, words as setOf } from '../../../base/common/collections.js'
import { UNSPACED } from '../../../base/docbook/labels.js'
import { INCLUDES } from '../../../base/model/files.js'
import { decodeUrl, isAbsoluteUrl } from '../../../base/web/urls.js'
import { PageBuilder } from '../../../targets/reading/builder.js'
import { createPageReader } from '../../../targets/reading/index.js'
import type { Link, PageOutline } from '../../../targets/reading/outline.js'
import type { Reading } from '../../../targets/reading/reading.js'

/** A part of a page: a `section`, a `term` with its description, or an element such as `li`. */
export interface Scope {
  kind: string
  parent: Scope | undefined
  children: Scope[]
  /** A section's level. */
  level: number
  /** Its words are `page.words.slice(start, end)`. */
  start: number
  end: number
}

export interface Word {
  /** A word, a punctuation mark, an id, an outside address, or a tag such as `<li>`. */
  text: string
  isTag: boolean
  scope: Scope
  page: ShownPage
  index: number
  line: number
}

export interface ShownPage {
  path: string
  words: Word[]
  /** Its links and anchors. Absent for a file that is not Markdown. */
  outline?: PageOutline
}

const WORD = new RegExp(`${UNSPACED}|(?:(?!${UNSPACED})[\\p{L}\\p{N}])+|\\S`, 'gu')
const INLINE = setOf(
  'a abbr b br cite code del dfn em i img ins kbd mark q s samp small span strong sub sup tt u var',
)
const IGNORED = setOf('thead tbody tfoot')
const SAME_AS: Record<string, string> = { b: 'strong', i: 'em', tt: 'code', th: 'td' }

const kindOf = (tag: string): string => (/^h[1-6]$/.test(tag) ? 'h' : (lookUp(SAME_AS, tag) ?? tag))

/** What the parser reports, in order. A footnote's events are kept apart until its mark comes. */
type Event = { line: number } & (
  | { type: 'open' | 'close'; tag: string }
  | { type: 'text' | 'name'; text: string }
  | { type: 'mark'; label: string }
)

class Recorder extends PageBuilder {
  readonly body: Event[] = []
  readonly footnotes = new Map<string, Event[]>()
  private events = this.body
  /** Sphinx's labels stand above what they name, and wait here for it. */
  private readonly labels: Event[] = []

  override open(tag: string, attributes: Record<string, string | undefined> = {}): void {
    const { id, name = '', href, src } = attributes
    if (tag === 'footnote') this.events = memo(this.footnotes, name, (): Event[] => [])
    this.events.push({ type: 'open', tag, line: this.line })
    this.addLabels()
    if (id) this.addName(`#${id}`)
    const address = href ?? src
    if (address && isAbsoluteUrl(address)) this.addName(decodeUrl(address))
    super.open(tag, attributes)
  }

  override close(tag: string): void {
    this.events.push({ type: 'close', tag, line: this.line })
    if (tag === 'footnote') this.events = this.body
    super.close(tag)
  }

  override write(text: string): void {
    this.addLabels()
    const last = this.events.at(-1)
    if (last?.type === 'text' && last.line === this.line) last.text += text
    else this.events.push({ type: 'text', text, line: this.line })
    super.write(text)
  }

  override addLink(kind: Link['kind'], href: string): Link {
    if (kind === 'footnote') this.events.push({ type: 'mark', label: href, line: this.line })
    return super.addLink(kind, href)
  }

  override addGlobalAnchor(name: string): void {
    this.labels.push({ type: 'name', text: `#${name}`, line: this.line })
    super.addGlobalAnchor(name)
  }

  override addSubpage(href: string): void {
    for (const type of ['open', 'close'] as const)
      this.events.push({ type, tag: 'a', line: this.line })
    super.addSubpage(href)
  }

  private addLabels(): void {
    this.events.push(...this.labels.splice(0))
  }

  private addName(text: string): void {
    this.events.push({ type: 'name', text, line: this.line })
  }
}

class WordList {
  readonly page: ShownPage
  private scope: Scope = {
    kind: 'section',
    parent: undefined,
    children: [],
    level: 0,
    start: 0,
    end: 0,
  }

  constructor(path: string) {
    this.page = { path, words: [] }
  }

  add(text: string, line: number, isTag = false): void {
    const { page, scope } = this
    page.words.push({ text, isTag, scope, page, index: page.words.length, line })
  }

  /** A footnote is read where it is first cited, since its label and its place are only spelling. */
  read(events: Event[], footnotes: Map<string, Event[]>): void {
    for (const event of events) {
      if (event.type === 'open') this.open(event.tag, event.line)
      else if (event.type === 'close') this.close(event.tag, event.line)
      else if (event.type === 'name') this.add(event.text, event.line)
      else if (event.type === 'mark') {
        const note = footnotes.get(event.label) ?? []
        footnotes.delete(event.label)
        this.read(note, footnotes)
      } else if (event.type === 'text')
        // The way up to an included file depends on where the page is.
        for (const word of event.text.replaceAll('../', '').match(WORD) ?? [])
          this.add(word, event.line)
    }
  }

  finish(): ShownPage {
    while (this.scope.parent) this.leave()
    this.scope.end = this.page.words.length
    return this.page
  }

  private open(tag: string, line: number): void {
    if (IGNORED.has(tag)) return
    const kind = kindOf(tag)
    if (kind === 'h' && this.scope.kind === 'section') {
      while (this.scope.level >= Number(tag[1])) this.leave()
      this.enter('section', Number(tag[1]))
    } else if (kind === 'dt') {
      if (this.scope.children.at(-1)?.kind === 'dd' && this.scope.kind === 'term') this.leave()
      if (this.scope.kind !== 'term') this.enter('term')
    }
    if (!INLINE.has(tag)) this.enter(kind)
    this.add(`<${kind}>`, line, true)
  }

  private close(tag: string, line: number): void {
    if (IGNORED.has(tag)) return
    const kind = kindOf(tag)
    this.add(`</${kind}>`, line, true)
    const open = INLINE.has(tag) ? undefined : around(this.scope, kind)
    while (open && this.scope !== open.parent) this.leave()
  }

  private enter(kind: string, level = 0): void {
    const start = this.page.words.length
    const scope = { kind, parent: this.scope, children: [], level, start, end: start }
    this.scope.children.push(scope)
    this.scope = scope
  }

  private leave(): void {
    this.scope.end = this.page.words.length
    this.scope = this.scope.parent ?? this.scope
  }
}

/** The innermost scope of a kind, from `scope` outwards. */
export function around(scope: Scope | undefined, kind: string): Scope | undefined {
  let found = scope
  while (found && found.kind !== kind) found = found.parent
  return found
}

export type ReadPage = (path: string, text: string) => ShownPage

/** A file that is not Markdown is read as its lines. What a page includes is checked as a file of its own. */
export function createWordReader(reading: Reading): ReadPage {
  let recorder: Recorder
  const read = createPageReader(
    { reading },
    (path) => (path.includes(INCLUDES) ? posix.basename(path) : undefined),
    (path, markdown) => {
      recorder = new Recorder(path, markdown, false)
      return recorder
    },
  )
  const known = new Map<string, Map<string, ShownPage>>()
  return (path, text) =>
    memo(
      memo(known, path, () => new Map<string, ShownPage>()),
      text,
      () => {
        const list = new WordList(path)
        if (path.endsWith('.md')) {
          list.page.outline = read(path, text)
          list.read(recorder.body, recorder.footnotes)
        } else
          for (const [index, line] of text.split('\n').entries())
            if (line.trim()) list.add(line.trim(), index + 1)
        return list.finish()
      },
    )
}
