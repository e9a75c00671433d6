// What the new catalog keeps of the old ones beside their translations: the header, the credits,
// and as obsolete messages, all that has no place in the book.
import { basename } from 'node:path'
import { collapse } from '../../base/model/tree.js'
import { type Catalog, fieldsOf, keyOf, type Message, type PoEntry } from './catalog.js'
import { declarationIn } from './markup.js'

/** The messages in which translators name themselves, for GNOME, KDE and APT's way of using po4a. */
const CREDITS =
  /^(translator[-_]credits|ROLES_OF_TRANSLATORS|CREDIT_FOR_TRANSLATORS|Your (names|emails))$|<!ENTITY translation-holder\b/

/** The checksum of an image, by which xml2po and itstool tell translators that it has changed. */
const IMAGE = /^(@@image: |external ref=)/

/** poxml takes a row of entities for a message, even where each is a whole chapter. */
const ONLY_ENTITIES = /^(\s*&[\w.-]+;)+\s*$/

/** Whether a message is text of the manual, and not a credit, a checksum or a row of entities. */
export function isText({ id, translation, isObsolete, comments }: PoEntry): boolean {
  if (comments.extracted?.includes("Attribute 'lang'")) return false
  if (isObsolete || CREDITS.test(id) || IMAGE.test(id)) return false
  return !ONLY_ENTITIES.test(id) || (translation !== '' && collapse(translation) !== collapse(id))
}

function creditsIn({ entries }: Catalog): string[] {
  return entries
    .filter(({ id, isObsolete }) => !isObsolete && CREDITS.test(id))
    .flatMap(({ translation }) => {
      const value = declarationIn(translation)?.value
      return value ? collapse(value) : translation.split('\n')
    })
    .map((line) => collapse(line.replace(/<\/?[a-z]+(?: [^>]*)?>/g, ' ')))
    .filter(Boolean)
}

/** mdbook-i18n-helpers stops at a header that lacks one of these. */
const NEEDED_FIELDS = {
  'Project-Id-Version': '',
  'POT-Creation-Date': '',
  'PO-Revision-Date': '',
  'Last-Translator': '',
  'Language-Team': '',
  'MIME-Version': '1.0',
}

/** A date in the one form that Sphinx takes. With any other, it leaves the book untranslated. */
function dateIn(value = ''): string | undefined {
  const [, day, time = '00:00', hours = '+00', minutes = '00'] =
    /^(\d{4}-\d\d-\d\d)(?:[ T]+(\d\d:\d\d)(?::[\d.]+)? ?(?:([+-](?:0\d|1[0-4])):?([0-5]\d))?)?/.exec(
      value,
    ) ?? []
  const written = `${day}T${time}`
  const date = new Date(`${written}Z`)
  return date.getTime() > 0 && date.toISOString().startsWith(written)
    ? `${day} ${time}${hours}${minutes}`
    : undefined
}

const NO_DATE = '1970-01-01 00:00+0000'

/** The old rule, if it is one that both toolchains can read. */
function pluralFormsIn(value = ''): string {
  const [, count, rule = ''] =
    /^nplurals *= *([1-9]) *; *plural *= *([n\d ()?:<>=!&|%]+);? *$/.exec(value) ?? []
  const has = (sign: string): number => rule.split(sign).length
  const isWhole = count && has('(') === has(')') && has('?') === has(':') && /[n\d)] *$/.test(rule)
  return isWhole ? `nplurals=${count}; plural=${rule.trim()};` : 'nplurals=2; plural=(n != 1);'
}

/** The first catalog's header, with the comments and the translators of all. */
export function headerFor(catalogs: Catalog[], locale: string): Message {
  const own = fieldsOf(catalogs.find(({ header }) => header)?.header)
  const [created, revised] = [own['POT-Creation-Date'], own['PO-Revision-Date']].map(dateIn)
  const fields = {
    ...NEEDED_FIELDS,
    ...own,
    Language: locale.replaceAll('-', '_'),
    'Content-Type': 'text/plain; charset=UTF-8',
    'Content-Transfer-Encoding': '8bit',
    'POT-Creation-Date': created ?? revised ?? NO_DATE,
    'PO-Revision-Date': revised ?? created ?? NO_DATE,
    'Plural-Forms': pluralFormsIn(own['Plural-Forms']),
  }
  const [first = [], ...others] = catalogs.map(
    ({ header }) => header?.comments.translator?.split('\n') ?? [],
  )
  const names = catalogs.map(({ header }) => fieldsOf(header)['Last-Translator'] ?? '')
  const more = new Set([
    ...others.flat(),
    ...names.filter((name) => name !== own['Last-Translator']),
    ...catalogs.flatMap(creditsIn),
  ])
  const lines = [...first, ...[...more].filter((line) => line && !first.includes(line))]
  return {
    id: '',
    translation: Object.entries(fields)
      .map(([name, value]) => `${name}: ${value}\n`)
      .join(''),
    // Sphinx passes over a catalog whose header is fuzzy.
    isFuzzy: false,
    isObsolete: false,
    comments: { translator: lines.join('\n') },
    flags: [],
  }
}

/** gettext refuses two messages with one key, so a context tells a later one apart. */
export function asObsolete(entries: PoEntry[], others: Message[]): Message[] {
  const taken = new Map(others.map((message) => [keyOf(message), message.translation]))
  return entries.flatMap((entry): Message[] => {
    // References to lines of the DocBook are dropped, since it will be deleted.
    const comments = { translator: entry.comments.translator, extracted: entry.comments.extracted }
    const message = { ...entry, comments, isObsolete: true }
    for (let number = 1; taken.has(keyOf(message)); number++) {
      if (taken.get(keyOf(message)) === entry.translation && !comments.translator) return []
      message.context = `${entry.context ?? basename(entry.file.path)} ${number}`
    }
    taken.set(keyOf(message), entry.translation)
    return [message]
  })
}

/** What could not be read stays in the file, as a comment at its end. */
export function unreadableLines(catalogs: Catalog[]): string {
  return catalogs
    .flatMap(({ unreadable }) => unreadable)
    .map(({ text }) => `\n${text.replace(/^/gm, '# ')}\n`)
    .join('')
}
