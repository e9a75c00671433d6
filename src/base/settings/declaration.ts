// Each setting, declared once. The type, the checks, the flags and the JSON Schema come from here.
import * as v from 'valibot'
import { isPlainRelative } from '../common/paths.js'
import { ENGLISH } from '../docbook/labels.js'
import { runsScript } from '../web/urls.js'
import { TARGET_NAMES } from './target-names.js'

/** How a flag spells a value. `pairs` is NAME=VALUE; `joined` adds to a name that is given again. */
export type FlagForm = 'switch' | 'word' | 'number' | 'wordOrNumber' | 'list' | 'pairs' | 'joined'

export interface Setting<Value> {
  schema: v.GenericSchema<Value>
  description: string
  flag?: [name: string, form: FlagForm]
  /** A looser schema for the library's options, which accept some values that the file refuses. */
  inCode?: v.GenericSchema
  /** The schema for `migrate.json`, if it differs: there, an entity may be null until filled in. */
  inFile?: v.GenericSchema
}

function setting<Value>(
  schema: v.GenericSchema<Value>,
  description: string,
  more: Pick<Setting<Value>, 'flag' | 'inCode' | 'inFile'> = {},
): Setting<Value> {
  return { schema, description, ...more }
}

export const text = v.string('must be a string')
const yesOrNo = v.boolean('must be true or false')

export function list<Value>(item: v.GenericSchema<Value>): v.GenericSchema<Value[]> {
  return v.array(item, 'must be a list')
}

function oneOf<const Value extends string>(values: readonly Value[]): v.GenericSchema<Value> {
  return v.picklist(values, `must be one of ${values.join(', ')}`)
}

function table<Value = string>(
  key: v.GenericSchema<string> = text,
  value = text as unknown as v.GenericSchema<Value>,
): v.GenericSchema<Record<string, Value>> {
  return v.pipe(
    v.custom<Record<string, Value>>((input) => !Array.isArray(input), 'must be an object'),
    v.record(key, value, 'must be an object'),
  )
}

function pathThat(holds: (path: string) => boolean): v.GenericSchema<string> {
  return v.pipe(
    text,
    v.check(holds, 'must be a relative path inside the book, with forward slashes'),
  )
}

function isEncoding(name: string): boolean {
  try {
    return Boolean(new TextDecoder(name))
  } catch {
    return false
  }
}

const bookPath = pathThat((path) => path === '' || isPlainRelative(path.replace(/\/$/, '')))
const loosePath = pathThat((path) => !path.split('/').includes('..'))
const amount = v.pipe(v.number('must be a number'), v.minValue(0, 'must be 0 or more'))

const meaning = v.union(
  [
    text,
    v.strictObject({
      as: v.optional(text),
      text: v.optional(text),
      address: v.optional(text),
      between: v.optional(text),
    }),
  ],
  'must be the name of an element, or an object with "as", "text", "address" or "between"',
)

const WRAP = 'must be keep, none, sentence or a width of 20 or more'

const SETTINGS = {
  style: setting(
    v.picklist([1, 2], 'must be 1 or 2; a higher one needs a newer docbook-migrate'),
    'The taste of the output. 2 is the newest; with none, it is 1.',
    { flag: ['style', 'number'] },
  ),
  title: setting(text, 'The title of a book whose source has none.'),
  profile: setting(table(), 'Keep what matches, by attribute: "os": "linux;bsd".', {
    flag: ['profile', 'joined'],
  }),
  entities: setting(table(), 'Entities, and stand-ins for missing included files, by name.', {
    flag: ['entity', 'pairs'],
    inFile: table(text, v.nullable(text) as v.GenericSchema<string>),
  }),
  exclude: setting(
    list(v.pipe(text, v.nonEmpty('must not be empty'))),
    'Files and folders of the input that are not to be taken for documents.',
    {
      flag: ['exclude', 'list'],
    },
  ),
  searchPath: setting(
    list(v.pipe(text, v.nonEmpty('must not be empty'))),
    'Folders and catalogs of the checkout in which missing files are looked for. The paths start from this file.',
  ),
  syntax: setting(oneOf(['sgml']), 'Reads the manual as SGML, although its files look like XML.'),
  encoding: setting(
    v.pipe(text, v.check(isEncoding, 'must be an encoding such as iso-8859-2')),
    'The encoding of files that declare none and are not UTF-8.',
    {
      flag: ['encoding', 'word'],
    },
  ),
  rename: setting(table(bookPath, bookPath), 'Moves pages and folders: "packages/": "pkg/".', {
    inCode: table(loosePath, loosePath),
  }),
  splitDepth: setting(
    v.pipe(amount, v.integer('must be a whole number')),
    'Gives pages to sections down to this depth.',
    { flag: ['split-depth', 'number'], inCode: amount },
  ),
  languages: setting(table(), 'The language of listings that name none, by element name.'),
  detectLanguages: setting(
    yesOrNo,
    'A listing that names no language gets the one that its own text shows.',
    {
      flag: ['detect-languages', 'switch'],
    },
  ),
  manUrl: setting(
    v.pipe(text, v.regex(/^https?:\/\/.*\{name\}/, 'must be an http(s) address with {name} in it')),
    'Where man pages outside the book live. {name} and {volume} are filled in.',
    {
      inCode: v.pipe(
        text,
        v.check((url) => !runsScript(url), 'must not be a script'),
      ),
    },
  ),
  siteUrl: setting(
    v.pipe(
      text,
      v.regex(/^https?:\/\/[^\s/]+\S*$/, 'must be an http(s) address'),
      v.url('must be an http(s) address'),
    ),
    'Where the old manual was published. Relative links that leave the book start from there.',
  ),
  labels: setting(table(oneOf(Object.keys(ENGLISH))), 'Generated words, such as "note".', {
    inCode: table(),
  }),
  elements: setting(
    table(text, meaning),
    'Treats one element as another, "setting": "varname", or names the attribute that is its "text" or its "address".',
  ),
  target: setting(oneOf(TARGET_NAMES), 'The Markdown dialect and folder layout.', {
    flag: ['target', 'word'],
  }),
  wrap: setting(
    v.union(
      [
        oneOf(['keep', 'none', 'sentence']),
        v.pipe(v.number(), v.integer(WRAP), v.minValue(20, WRAP)),
      ],
      WRAP,
    ),
    "Keep the source's line breaks, give a line to a paragraph or a sentence, or refill to a width.",
    { flag: ['wrap', 'wordOrNumber'] },
  ),
  includes: setting(
    oneOf(['copy', 'keep']),
    'Keep shared content, and listings from files, in one file that the pages include.',
    { flag: ['includes', 'word'] },
  ),
  variables: setting(list(text), 'Entities that stay defined in one place.', {
    flag: ['variable', 'list'],
  }),
  conditions: setting(
    oneOf(['plain', 'label']),
    'Label the variants that no profile removes with their conditions.',
    { flag: ['conditions', 'word'] },
  ),
  callouts: setting(
    oneOf(['bare', 'comment']),
    "Put callout marks in a comment of the listing's language.",
    { flag: ['callouts', 'word'] },
  ),
  placeholders: setting(
    oneOf(['plain', 'italic']),
    'Show a replaceable in a listing in italics, which takes HTML.',
    { flag: ['placeholders', 'word'] },
  ),
  highlights: setting(
    oneOf(['plain', 'keep']),
    'Keep bold and other emphasis in listings, which takes HTML.',
    { flag: ['highlights', 'word'] },
  ),
  captions: setting(
    oneOf(['plain', 'numbered']),
    'Number figures, tables, examples and equations, and refer to them by number.',
    {
      flag: ['captions', 'word'],
    },
  ),
  autolink: setting(yesOrNo, 'Links a function or command to the reference page of its name.', {
    flag: ['autolink', 'switch'],
  }),
  unnumbered: setting(yesOrNo, 'Leaves front and back matter unnumbered in the sidebar.', {
    flag: ['unnumbered', 'switch'],
  }),
  subheadings: setting(
    yesOrNo,
    'Gives headings to the divisions of a FAQ, and to the entries of a very long list of terms.',
    {
      flag: ['subheadings', 'switch'],
    },
  ),
  polish: setting(
    yesOrNo,
    'Tidies markup that a person would not write in Markdown, such as typed bullets.',
    {
      flag: ['polish', 'switch'],
    },
  ),
  fold: setting(yesOrNo, 'Folds the sidebar.', { flag: ['fold', 'switch'] }),
  man: setting(oneOf(['pandoc']), 'Adds man.sh, which builds man pages from the reference pages.', {
    flag: ['man', 'word'],
  }),
  manProfile: setting(
    table(),
    'Where the profile of the man pages differs from that of the site: "condition": "manpage".',
  ),
  manOmit: setting(
    list(oneOf(['authors', 'copyright'])),
    'The credits that the man pages leave to the site.',
  ),
  manHeadings: setting(yesOrNo, 'Reference pages get top-level sections and no title.', {
    flag: ['man-headings', 'switch'],
  }),
  keepComments: setting(yesOrNo, 'Keeps XML comments and remarks as HTML comments.', {
    flag: ['keep-comments', 'switch'],
  }),
  translations: setting(
    v.pipe(text, v.nonEmpty('must not be empty')),
    'A PO file, or a folder of them, whose translations are carried over. The path starts from this file.',
    { flag: ['translations', 'word'] },
  ),
  redirects: setting(
    list(oneOf(['single-page', 'chunked'])),
    'Redirects from the addresses that the DocBook XSL stylesheets published.',
    { flag: ['redirects', 'list'] },
  ),
}

type Values = {
  [Key in keyof typeof SETTINGS]?: (typeof SETTINGS)[Key] extends Setting<infer Value>
    ? Value
    : never
}

/** What `migrate.json` can say. */
export interface Settings extends Values {}

export const DECLARED: [key: string, setting: Setting<unknown>][] = Object.entries(SETTINGS)
