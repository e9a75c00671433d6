import { resolve } from 'node:path'
import { convertManual } from '../../src/index.js'
import { readCatalog } from '../../src/tools/translate/catalog.js'
import { book, chapter, faults, folder } from './index.js'

export const TRANSLATED = resolve('test/tools/translate/manual')

/** A PO file of `[msgid, msgstr, comments]`, whose first message is on line 4. */
export const catalog = (entries, language = 'de') =>
  [
    `msgid ""\nmsgstr "Language: ${language}\\nContent-Type: text/plain; charset=UTF-8\\n"\n`,
    ...entries.map(
      ([id, translation, comments = '']) =>
        `${comments}msgid ${JSON.stringify(id)}\nmsgstr ${JSON.stringify(translation)}\n`,
    ),
  ].join('\n')

export const entriesOf = (text) => readCatalog({ path: 'de.po', text, licences: [] }).entries

/** The translations that a builder would use, by msgid. */
export const liveIn = (text) =>
  Object.fromEntries(
    entriesOf(text)
      .filter(({ translation, isFuzzy, isObsolete }) => translation && !isFuzzy && !isObsolete)
      .map(({ id, translation }) => [id, translation]),
  )

/** Converts the body of a chapter with a German catalog. */
export async function translate(body, entries, { doctype = '', files = {}, ...options } = {}) {
  const root = folder({
    'book.xml': doctype + book(chapter(body, 'Pump', 'id="pump"')),
    'po/de.po': Array.isArray(entries) ? catalog(entries) : entries,
    ...files,
  })
  const made = await convertManual(root, { translations: `${root}/po`, ...options })
  const text = [...made.files].find(([path]) => path.endsWith('.po'))[1]
  const obsolete = entriesOf(text).filter(({ isObsolete }) => isObsolete)
  return {
    ...made,
    messages: faults(made.messages),
    text,
    // The title page's link to the chapter follows from the chapter's title.
    live: { ...liveIn(text), '[Pump](pump.md)': undefined },
    obsolete: obsolete.map(({ translation }) => translation),
  }
}
