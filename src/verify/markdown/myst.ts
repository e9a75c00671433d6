// Reads MyST's directives, roles and labels as the HTML that Sphinx makes of them.
import { posix } from 'node:path'
import type { Token } from 'markdown-it'
import type { Page } from '../outline.js'
import type { PageBuilder } from './builder.js'

/** What the reading of a directive may ask of the reading of its page. */
export interface Reading {
  builder: PageBuilder
  /** Reads Markdown that starts on a line of the page. `change` may rewrite its tokens. */
  blocks(markdown: string, line: number, change?: (tokens: Token[]) => Token[]): void
  inline(markdown: string): void
  /** Reads a file's Markdown in place of the current line. */
  pasted(markdown: string): void
  readText(path: string): string | undefined
}

const ADMONITIONS =
  /^(admonition|attention|caution|danger|error|hint|important|note|seealso|tip|warning)$/
const ROLE_TAGS = new Map(
  Object.entries({ kbd: 'kbd', sub: 'sub', sup: 'sup', samp: 'code', file: 'code', code: 'code' }),
)
const BUILT_IN_LABELS = /^#(genindex|search)$/
/** Lines of `:key: value`, or YAML between dashes, and one blank line. */
const OPTIONS = /^(?:---.*\n(?:(?!---).*\n)*(?:-{3,} ?\n?)?|(?::[\w-]+:.*\n)*)(?:[ \t]*\n)?/

function unquoted(value: string): string {
  try {
    return value.startsWith('"') ? String(JSON.parse(value)) : value
  } catch {
    return value
  }
}

function splitOptions(content: string): {
  options: Map<string, string>
  body: string
  skipped: number
} {
  const [head = ''] = OPTIONS.exec(content) ?? []
  const pairs = [...head.matchAll(/^:?([\w-]+):(.*)/gm)].map(
    ([, key = '', value = '']): [string, string] => [key, unquoted(value.trim())],
  )
  return {
    options: new Map(pairs),
    body: content.slice(head.length),
    skipped: head.split('\n').length,
  }
}

/** The pages that a toctree's lines name, by their paths from the page that has it. */
export function toctreeEntries(content: string): string[] {
  const lines = splitOptions(content)
    .body.split('\n')
    .map((line) => line.trim())
  return lines
    .filter(Boolean)
    .map((line) => `${(/<([^<]*)>$/.exec(line)?.[1] ?? line).replace(/\.md$/, '')}.md`)
}

/** The two levels of lists are the rows and the cells. */
function asTable(tokens: Token[]): Token[] {
  const tags = ['table', 'tr', '', 'td']
  return tokens.flatMap((token) => {
    if (token.level >= tags.length || !/list/.test(token.type)) return token
    return tags[token.level] ? Object.assign(token, { tag: tags[token.level] }) : []
  })
}

function between(text: string, start = '', end?: string): string {
  const rest = text.includes(start) ? text.slice(text.indexOf(start) + start.length) : ''
  return end === undefined ? rest : rest.slice(0, Math.max(rest.indexOf(end), 0))
}

function readDirective(name: string, argument: string, content: string, reading: Reading): void {
  const { builder } = reading
  const { options, body, skipped } = splitOptions(content)
  const line = builder.line + skipped
  const within = (tag: string, read: () => void, attributes?: Record<string, string>): void => {
    builder.open(tag, attributes)
    read()
    builder.close(tag)
  }
  const file = (): string =>
    between(reading.readText(argument) ?? '', options.get('start-after'), options.get('end-before'))

  if (ADMONITIONS.test(name)) {
    const read = (): void => {
      within('p', () => reading.inline(argument))
      reading.blocks(body, line)
    }
    within('div', read, { class: `${options.get('class') ?? ''} ${name} note` })
  } else if (name === 'figure' || name === 'image') {
    // The caption is read first, as a title comes first in DocBook.
    reading.blocks(body, line)
    within('p', () =>
      within('img', () => undefined, { src: argument, alt: options.get('alt') ?? '' }),
    )
  } else if (name === 'toctree')
    for (const entry of toctreeEntries(content)) builder.addSubpage(entry)
  else if (name === 'list-table') reading.blocks(body, line, asTable)
  else if (name === 'parsed-literal') within('pre', () => reading.inline(body))
  else if (name === 'literalinclude') within('pre', () => builder.write(file()))
  else if (name === 'include') reading.pasted(file())
  else if (/^code(-block)?$/.test(name)) within('pre', () => builder.write(body))
  else if (name === 'math') within('p', () => builder.write(body))
  else if (name !== 'index') reading.blocks(body, line)
}

/** Returns whether the token was one of MyST's. `values` are the substitutions. */
export function readMystToken(
  token: Token,
  reading: Reading,
  values: Map<string, string>,
): boolean {
  const { type, info, content } = token
  const { builder } = reading
  const [, name, argument = ''] = (type === 'fence' && /^\{(\S+)\}(.*)/.exec(info.trim())) || []
  if (name) readDirective(name, argument.trim(), content, reading)
  else if (type === 'label') builder.addLabel(content)
  else if (type === 'substitution') builder.write(values.get(content) ?? '')
  else if (type === 'role') {
    const tag = ROLE_TAGS.get(info) ?? 'span'
    builder.open(tag)
    builder.write(/^(samp|file)$/.test(info) ? content.replace(/\\([\\{}])|[{}]/g, '$1') : content)
    builder.close(tag)
  } else return type === 'attributes'
  return true
}

/** The plain strings among the `myst_substitutions` of a conf.py, which is not run. */
export function substitutionsIn(conf = ''): Map<string, string> {
  const table = /^myst_substitutions = \{$(.*?)^\}/ms.exec(conf)?.[1] ?? ''
  const pairs = table.matchAll(/^\s*["'](\w+)["']: *(?:(".*")|'(.*)'),?\s*$/gm)
  return new Map(
    [...pairs].map(([, name = '', double, single = '']) => [
      name,
      double ? unquoted(double) : single,
    ]),
  )
}

/** Makes each link to a label one to the page that has it. */
export function followLabels(pages: Page[]): void {
  const holders = new Map(pages.flatMap((page) => [...page.labels].map((label) => [label, page])))
  for (const page of pages) {
    page.links = page.links.filter(({ href }) => !BUILT_IN_LABELS.test(href))
    for (const link of page.links) {
      const label = link.href.slice(1)
      const holder =
        link.href[0] === '#' && !page.labels.has(label) ? holders.get(label) : undefined
      if (holder) link.href = posix.relative(posix.dirname(page.path), holder.path) + link.href
    }
  }
}
