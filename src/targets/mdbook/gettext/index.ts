// The messages of a book as mdbook-i18n-helpers sees them.
import { words } from '../../../base/common/collections.js'
import { collapse } from '../../../base/model/tree.js'
import type { Gettext, Unit } from '../../gettext.js'
import { createParser } from '../../reading/parser.js'
import { navigation } from '../folder.js'
import { reading } from '../read/index.js'
import { msgidOf, msgstrOf, plainTextOf } from './spell.js'

const SUMMARY = `src/${navigation.start}`

/** In a language that the helpers can parse, only comments and strings are messages. These they cannot. */
const UNPARSED = words('console dockerfile ini nix powershell shell text toml')

const parser = createParser(reading)
parser.core.ruler.enableOnly(['normalize', 'deep', 'block', 'heading_ids'])

function unitsOf(path: string, markdown: string): Unit[] {
  const units: Unit[] = []
  let place = ''
  let footnoteStart: number | undefined
  let isDerailed = false
  for (const { type, content, info, markup } of parser.parse(markdown, {})) {
    const before = place
    place += `${type} `
    // A fence that starts a footnote never ends, to the helpers.
    isDerailed ||= type === 'fence' && units.length === footnoteStart
    if (type.startsWith('footnote_reference'))
      footnoteStart = type.endsWith('open') ? units.length : undefined
    if (type !== 'inline' && type !== 'fence') continue
    // To the helpers, a footnote ends with its first paragraph.
    const isUnseen = isDerailed || units.length > (footnoteStart ?? units.length)
    if (type === 'fence') {
      const isWhole = !isUnseen && (!info || UNPARSED.has(info)) && /"|\/\//.test(content)
      const source = `${markup}${info}\n${content}${markup}`
      units.push({ place, source, kind: isWhole ? 'listing' : 'unseen' })
    } else {
      const kind = /(heading|t[dh])_open $/.exec(before)?.[1] ?? 'paragraph'
      const source = path === SUMMARY ? content.replace(/^\[(.*)\]\(.*\)$/, '$1') : content
      units.push({ place, source, kind: isUnseen ? 'unseen' : kind })
    }
    place = ''
  }
  return units
}

export const gettext: Gettext = {
  localeOf: (language) => language,
  pathOf: (locale) => `po/${locale}.po`,
  unitsOf,
  originalsOf: (path, { pages }) =>
    unitsOf(path, pages.get(path) ?? '').map(({ place, source, kind }) => ({
      place,
      kind,
      source: collapse(source.replaceAll('\\\n', '\\ ')),
      msgid: kind === 'unseen' ? undefined : kind === 'listing' ? source : msgidOf(source, kind),
    })),
  spell: ({ source }, { kind }) => (kind === 'listing' ? source : msgstrOf(source, kind)),
  // The helpers strip the markup and the fuzzy flag from a message of the summary, and then use it
  // on the pages too, where its bare text is read as Markdown.
  mayRefer: (path, msgstr, isFuzzy) =>
    path !== SUMMARY ||
    (!isFuzzy && !/[<&*`[\\]|(^|\W)_|^(\d+[.)]|[-+#])( |$)|^[>~]/.test(plainTextOf(msgstr))),
}
