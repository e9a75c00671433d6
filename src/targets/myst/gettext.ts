// The messages of a project as Sphinx sees them.

import type { Token } from 'markdown-it'
import { collapse } from '../../base/model/tree.js'
import { addressesIn, LINK_END } from '../../base/web/markdown-links.js'
import type { Gettext, OriginalBook, Unit } from '../gettext.js'
import { createParser } from '../reading/parser.js'
import { DOMAIN, LOCALES } from './conf.js'
import { IncludedFiles } from './read/included.js'
import { reading } from './read/index.js'
import { directiveOf, splitOptions } from './read/options.js'

const parser = createParser(reading)
parser.core.ruler.enableOnly(['normalize', 'deep', 'block'])

const WITH_TITLE = /^(admonition|table|list-table|example|captioned-figure|rubric)$/
/** Sphinx reads the translation of a listing as reStructuredText, which MyST cannot take. */
const LISTINGS = /^(literalinclude|parsed-literal|math|code(-block)?)$/
/** Code, addresses and tags, in which nothing is substituted. */
const NOT_TEXT = new RegExp(`\`[^\`]*\`|${LINK_END}|<[^>]*>`, 'g')
const PYTHON_PADDING = /^\p{White_Space}+|(?<!\p{White_Space})\p{White_Space}+$/gu
const SUBSTITUTION = /\{\{ (\w+) \}\}/g

/** A unit of the kind `plain` is no Markdown, and a `term` is one of a glossary. */
class PageUnits {
  readonly units: Unit[] = []
  private place = ''
  private readonly included = new IncludedFiles()

  constructor(private readonly files: OriginalBook['files'] = new Map()) {}

  read(markdown: string): this {
    const lines = markdown.includes('{.glossary}') ? markdown.split('\n') : []
    const lists: boolean[] = []
    for (const token of parser.parse(markdown, {})) {
      const { type, content, map } = token
      if (type === 'dl_open')
        lists.push(lines[(map?.[0] ?? 0) - 1]?.endsWith('{.glossary}') === true)
      else if (type === 'dl_close') lists.pop()
      const directive = directiveOf(token)
      if (directive) this.directive(...directive, content)
      else if (type === 'inline') this.inline(content, lists.at(-1))
      else if (type === 'fence') this.place += 'listing '
      // An included entry makes a list of its own.
      else if (!/^(label|dl_)/.test(type)) this.place += `${type} `
    }
    return this
  }

  private add(source: string, kind: string): void {
    this.units.push({ place: this.place, source, kind })
    this.place = ''
  }

  private inline(source: string, isInGlossary = false): void {
    if (isInGlossary && this.place.endsWith('dt_open ')) this.add(source, 'term')
    else this.add(source, this.place.endsWith('paragraph_open ') ? 'paragraph' : 'line')
  }

  private directive(name: string, argument: string, content: string): void {
    const { options, body } = splitOptions(content)
    if (name === 'include') {
      const text = String(this.files.get(argument.slice(1)) ?? '')
      this.read(this.included.between(text, options.get('start-after'), options.get('end-before')))
      return
    }
    this.place += LISTINGS.test(name) ? 'listing ' : 'directive '
    if (name === 'toctree') {
      this.add(options.get('caption') ?? '', 'plain')
      for (const [, title = ''] of body.matchAll(/^(.*\S)\s*<[^<]*>$/gm)) this.add(title, 'plain')
    } else if (name === 'index') {
      for (const line of `${argument}\n${content}`.split('\n').filter(Boolean)) {
        // A line with no type is a list of plain entries.
        const terms = /^!?\w+: (.*)/.exec(line)?.[1] ?? line.replace(/(^|, )!?/g, ';').slice(1)
        for (const term of terms.split(';')) this.add(term.trim(), 'plain')
      }
    } else if (!LISTINGS.test(name)) {
      // A title that only renames an admonition is there in one language and not in the other.
      this.add(WITH_TITLE.test(name) ? argument : '', 'line')
      if (name === 'figure') this.add(options.get('alt') ?? '', 'plain')
      this.read(body)
    }
  }
}

function withValues(source: string, { variables }: OriginalBook): string {
  return source.replace(SUBSTITUTION, (whole, name: string) => variables.get(name) ?? whole)
}

function textOf(source: string): string {
  const tokens: Token[] = []
  parser.inline.parse(source, parser, {}, tokens)
  const isShown = ({ type }: Token): boolean => /^(text|code_inline|role|html_inline)/.test(type)
  return tokens.map((token) => (isShown(token) ? token.content : '')).join('')
}

function msgidOf({ source, kind }: Unit, book: OriginalBook): string | undefined {
  if (kind === 'plain') return source
  if (kind === 'term') return textOf(withValues(source, book)).trim()
  // A substitution by itself is a block, whose text is the value's.
  if (kind === 'paragraph' && /^\{\{ \w+ \}\}$/.test(source)) return undefined
  return source
    .replace(/[ \t]*\\[ \t]*(?=\n|$)/g, '')
    .replaceAll('\n', ' ')
    .replace(PYTHON_PADDING, '')
}

/** A translation goes on following a variable, where the value stands in its text as often as in the original. */
function withVariables(text: string, msgid: string, { variables }: OriginalBook): string {
  const used = [...msgid.matchAll(SUBSTITUTION)].map(([, name = '']) => name)
  return [...new Set(used)].reduce((result, name) => {
    const value = variables.get(name) ?? ''
    const parts = result.split(value)
    const isInText = !result.match(NOT_TEXT)?.some((each) => each.includes(value))
    const agrees = parts.length - 1 === used.filter((each) => each === name).length
    return value && isInText && agrees ? parts.join(`{{ ${name} }}`) : result
  }, text)
}

function linksIn(text: string): string {
  const inBook = addressesIn(text).filter((address) => !/^\w+:/.test(address))
  return [...inBook, ...(text.match(/(?<=\{numref\}`[^`]*)<[^<`]*>`/g) ?? [])].sort().join()
}

export const gettext: Gettext = {
  localeOf: (language) =>
    ({ 'zh-Hans': 'zh_CN', 'zh-Hant': 'zh_TW' })[language] ?? language.replaceAll('-', '_'),
  findsOwnImages: true,
  pathOf: (locale) => `${LOCALES}/${locale}/LC_MESSAGES/${DOMAIN}.po`,
  unitsOf: (_, markdown) => new PageUnits().read(markdown).units,
  originalsOf: (path, book) =>
    new PageUnits(book.files).read(String(book.files.get(path))).units.map((unit) => ({
      ...unit,
      source: collapse(withValues(unit.source, book)),
      msgid: msgidOf(unit, book),
    })),
  spell({ source }, { kind, msgid = '' }, book) {
    if (kind === 'plain') return source
    // A translation is read as a page of its own, so it must not start like a block.
    const opened =
      kind !== 'paragraph'
        ? source.replace(/^(\d+(?=[.)](?: |$)))|^(?=[-+#>=%:]|\* |~~~|\(.*\)=$)/, '$1\\')
        : source
    // Sphinx gives these two endings a meaning.
    const text = withVariables(opened, msgid, book).replace(/(?<=:):$|(?<!\\)#(?=\s*noqa$)/, '\\$&')
    // Otherwise it warns of a translator's own choice of links.
    return linksIn(text) === linksIn(msgid) ? text : `${text}#noqa`
  },
}
