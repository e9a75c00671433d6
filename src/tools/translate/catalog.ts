// Reads and writes PO files.
import { isUtf8 } from 'node:buffer'
import { type GetTextComment, type GetTextTranslation, po } from 'gettext-parser'
import { memo } from '../../base/common/collections.js'
import type { Place, SourceFile } from '../../base/model/tree.js'

export interface Message {
  context?: string | undefined
  id: string
  /** Empty if it is not translated. */
  translation: string
  isFuzzy: boolean
  isObsolete: boolean
  comments: Omit<GetTextComment, 'flag' | 'previous'>
  /** Its flags other than `fuzzy`, such as `no-wrap`. */
  flags: string[]
  plural?: { id: string; translations: string[] } | undefined
}

/** A message as a file has it. Its place is that of its translation. */
export interface PoEntry extends Message, Place {
  /** Its lines, with its comments. */
  text: string
}

export interface Catalog {
  file: SourceFile
  header: PoEntry | undefined
  entries: PoEntry[]
  /** What gettext would refuse. */
  unreadable: (Place & { text: string; reason: string })[]
}

export function keyOf({ context, id }: Pick<Message, 'context' | 'id'>): string {
  return context ? `${context}\x04${id}` : id
}

/** The lines of a translation, after which the next entry starts. */
const TRANSLATION = /^[ \t]*(?:#~[ \t]*)?msgstr.*(?:\n\s*(?:#~[ \t]*)?(?:"|msgstr).*)*/gm

function entryOf(parsed: GetTextTranslation, isObsolete: boolean): Message {
  // A previous msgid (`#|`) is not read: it would go on an obsolete message, where Sphinx warns of it.
  const { flag = '', translator, extracted, reference } = parsed.comments ?? {}
  const flags = flag.split(/[,\s]+/).filter(Boolean)
  const { msgctxt, msgid, msgid_plural, msgstr = [] } = parsed
  return {
    context: msgctxt,
    id: msgid,
    translation: msgstr[0] ?? '',
    isFuzzy: flags.includes('fuzzy'),
    isObsolete,
    comments: { translator, extracted, reference },
    flags: flags.filter((each) => each !== 'fuzzy'),
    plural: msgid_plural ? { id: msgid_plural, translations: msgstr } : undefined,
  }
}

const CONTROLS: Record<string, string> = { a: '\x07', b: '\b', f: '\f', v: '\v' }

/** Undoes the escapes of C that msgfmt knows and the library does not. A run of numbers is bytes. */
function withPlainEscapes(text: string): string {
  return text.replace(/(?:\\(?:[0-7]{1,3}|x[\da-fA-F]{1,2}))+|\\(.)/g, (run, letter?: string) => {
    if (letter) return CONTROLS[letter] ?? run
    const codes = run.split('\\').slice(1)
    const bytes = Buffer.from(
      codes.map((code) => (code[0] === 'x' ? Number(`0${code}`) : Number(`0o${code}`))),
    )
    return escaped(bytes.toString(isUtf8(bytes) ? 'utf8' : 'latin1')).replaceAll('\n', '\\n')
  })
}

function parse(text: string): Message[] {
  // The library cannot know the number of plural forms from one entry.
  const validation = !text.includes('msgid_plural')
  const { translations, obsolete = {} } = po.parse(
    `${text.replace(/^(?!\s*#(?!~)).*\\.*/gm, withPlainEscapes)}\n`,
    { validation },
  )
  return [translations, obsolete].flatMap((table) =>
    Object.values(table)
      .flatMap((entries) => Object.values(entries))
      .map((each) => entryOf(each, table === obsolete)),
  )
}

/** Each entry is parsed by itself, so that it keeps its place and a bad one spoils no other. */
export function readCatalog(file: SourceFile): Catalog {
  const catalog: Catalog = { file, header: undefined, entries: [], unreadable: [] }
  let start = 0
  function read(end: number, offset: number): void {
    const text = file.text.slice(start, end).trim()
    start = end
    try {
      for (const message of parse(text)) {
        const entry = Object.assign(message, { file, offset, text })
        if (keyOf(entry) || entry.isObsolete) catalog.entries.push(entry)
        else catalog.header ??= entry
      }
    } catch (error) {
      const reason = /Invalid key|within string/.test(String(error))
        ? 'a quotation mark is missing or lacks its backslash'
        : 'it needs one msgid and one msgstr'
      catalog.unreadable.push({ file, offset, text, reason })
    }
  }
  for (const { 0: lines, index } of file.text.matchAll(TRANSLATION))
    read(index + lines.length, index)
  const rest = file.text.slice(start).search(/\S/)
  if (rest >= 0) read(file.text.length, start + rest)
  return catalog
}

/** The fields of a header, such as `Language`. */
export function fieldsOf(header: Message | undefined): Record<string, string> {
  const lines = header?.translation.matchAll(/^([\w-]+):[ \t]*(.*)/gm) ?? []
  return Object.fromEntries([...lines].map(([, name, value]) => [name, value?.trim()]))
}

const ESCAPES: Record<string, string> = { '\t': '\\t', '\r': '\\r', '"': '\\"', '\\': '\\\\' }

function escaped(text: string): string {
  return text.replace(/[\t\r"\\]/g, (character) => ESCAPES[character] ?? character)
}

function forLibrary(message: Message): GetTextTranslation {
  const { context, id, translation, plural, isFuzzy, flags, comments } = message
  const flag = (isFuzzy ? ['fuzzy', ...flags] : flags).join(', ')
  return {
    msgctxt: context && escaped(context),
    msgid: escaped(id),
    msgid_plural: plural && escaped(plural.id),
    msgstr: (plural?.translations ?? [translation]).map(escaped),
    comments: { ...comments, flag },
  }
}

/** The messages keep their order, with the obsolete ones last. No two may have the same key. */
export function formatCatalog(header: Message | undefined, messages: Message[]): string {
  type Table = Record<string, GetTextTranslation>
  const tables = new Map<boolean, Table>()
  if (header) tables.set(false, { '': forLibrary(header) })
  // The library takes the order from the keys, and all else from the values.
  messages.forEach((message, index) => {
    memo(tables, message.isObsolete, (): Table => ({}))[index] = forLibrary(message)
  })
  const catalog = {
    charset: 'utf-8',
    headers: fieldsOf(header && { ...header, translation: escaped(header.translation) }),
    translations: { '': tables.get(false) ?? {} },
    obsolete: { '': tables.get(true) ?? {} },
  }
  // The library's escaping goes with its wrapping of lines, which takes longer than a conversion.
  const bytes = po.compile(catalog, { foldLength: 0, escapeCharacters: false })
  const text = String(bytes).replace(/^# $/gm, '#')
  if (!header) return text.slice(text.indexOf('\n\n') + 2)
  // Tools that read a header by lines expect a line for each field.
  return text.replace(/^msgstr "(.*)"$/m, (_, fields: string) =>
    ['msgstr ""', ...(fields.match(/(?:[^\\]|\\[^n])*\\n/g) ?? []).map((line) => `"${line}"`)].join(
      '\n',
    ),
  )
}
