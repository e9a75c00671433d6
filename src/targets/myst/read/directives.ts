import type { Token } from 'markdown-it'
import type { PageReading } from '../../reading/reading.js'
import type { IncludedFiles } from './included.js'
import { directiveOf, splitOptions, toctreeEntries } from './options.js'

const ADMONITIONS =
  /^(admonition|attention|caution|danger|error|hint|important|note|seealso|tip|warning)$/
const ROLE_TAGS = new Map(
  Object.entries({ kbd: 'kbd', sub: 'sub', sup: 'sup', samp: 'code', file: 'code', code: 'code' }),
)
/** The two levels of lists are the rows and the cells. */
function asTable(tokens: Token[]): Token[] {
  const tags = ['table', 'tr', '', 'td']
  return tokens.flatMap((token) => {
    if (token.level >= tags.length || !/list/.test(token.type)) return token
    return tags[token.level] ? Object.assign(token, { tag: tags[token.level] }) : []
  })
}

function readDirective(
  name: string,
  argument: string,
  content: string,
  reading: PageReading,
  files: IncludedFiles,
): void {
  const { builder } = reading
  const { options, body, skipped } = splitOptions(content)
  const line = builder.line + skipped
  const within = (tag: string, read: () => void, attributes?: Record<string, string>): void => {
    builder.open(tag, attributes)
    read()
    builder.close(tag)
  }
  const file = (): string =>
    files.between(
      reading.readText(argument) ?? '',
      options.get('start-after'),
      options.get('end-before'),
    )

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
  } else if (/^(table|example|captioned-figure)$/.test(name)) {
    within('p', () => reading.inline(argument))
    reading.blocks(body, line)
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
  reading: PageReading,
  { values, files }: { values: Map<string, string>; files: IncludedFiles },
): boolean {
  const { type, info, content } = token
  const { builder } = reading
  const directive = directiveOf(token)
  if (directive) readDirective(...directive, content, reading, files)
  else if (type === 'label') builder.addGlobalAnchor(content)
  else if (type === 'substitution') builder.write(values.get(content) ?? '')
  else if (type === 'role' && info === 'numref') {
    const [, words = '', label = content] = /^(.*) <(.*)>$/s.exec(content) ?? []
    builder.open('a', { href: `#${label}` })
    builder.write(words.replace(/\{\w+\}/g, '0'))
    builder.close('a')
  } else if (type === 'role') {
    const tag = ROLE_TAGS.get(info) ?? 'span'
    builder.open(tag)
    builder.write(/^(samp|file)$/.test(info) ? content.replace(/\\([\\{}])|[{}]/g, '$1') : content)
    builder.close(tag)
  } else return type === 'attributes'
  return true
}
