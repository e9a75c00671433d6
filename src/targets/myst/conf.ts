// Writes Sphinx's settings file.
import { posix } from 'node:path'
import { groupBy } from '../../base/common/collections.js'
import { copyrightOf, versionOf } from '../../base/docbook/header.js'
import { languageOf } from '../../base/docbook/labels.js'
import { authorsOf } from '../../base/docbook/people.js'
import { INCLUDES } from '../../base/model/files.js'
import type { BookFacts } from '../target.js'
import { manPart } from './conf-man.js'
import { needsConverter, pdfPart } from './conf-pdf.js'
import {
  CAPTIONS,
  JOIN_CELLS,
  LIFT_TOCTREES,
  REDIRECT,
  RIGHT_TO_LEFT,
  withSetup,
} from './hooks/index.js'
import { type ConfPart, dictionary, harmless, quoted, setting } from './python.js'
import { unquoted } from './read/options.js'

/** Each language has one catalog, `locales/LANGUAGE/LC_MESSAGES/manual.po`. */
export const LOCALES = 'locales'
export const DOMAIN = 'manual'

/** A line that every `conf.py` of ours has. */
export const CONF_SIGN = '# Otherwise Sphinx shows --flag with a dash.'

const WITH_TRANSLATIONS = [
  setting('locale_dirs', `["${LOCALES}"]`),
  setting('gettext_compact', `"${DOMAIN}"`),
  setting('gettext_additional_targets', '["index"]'),
]

/** Sphinx knows Chinese and Norwegian only by their regions. */
function localeOf(tag: string): string {
  if (/^zh\b/i.test(tag)) return /-(hant|tw|hk|mo)\b/i.test(tag) ? 'zh_TW' : 'zh_CN'
  if (/^n[bo]\b/i.test(tag)) return 'nb_NO'
  const [, language = 'en', region] = /^([a-z]{2,3})(?:-([a-z]{2}))?\b/i.exec(tag) ?? []
  return language.toLowerCase() + (region ? `_${region.toUpperCase()}` : '')
}

function numberPart({ captionWords, texts }: BookFacts): ConfPart {
  if (!captionWords) return { lines: [], hooks: [] }
  const { figure, table, example } = captionWords
  const formats = Object.entries({ figure, table, 'code-block': example }).map(
    ([kind, word]) => [kind, quoted(`${harmless(word).replaceAll('%', '%%')} %s`)] as const,
  )
  const hasOwn = texts.some((text) => /:\{(example|captioned-figure)\}/.test(text))
  return {
    lines: ['', setting('numfig', 'True'), ...dictionary('numfig_format', formats).slice(1)],
    hooks: hasOwn ? [CAPTIONS] : [],
  }
}

/** By old page, then by anchor, with '' for the page itself. */
function redirectPart({ redirects }: BookFacts): ConfPart {
  if (!redirects.size) return { lines: [], hooks: [] }
  const pages = [...groupBy(redirects, ([from]) => from.slice(1).replace(/#.*/, ''))]
  const tables = pages.map(([page, all]) => {
    const entries = all.map(
      ([from, to]) => `        ${quoted(from.split('#')[1] ?? '')}: ${quoted(to)},\n`,
    )
    return [page, `{\n${entries.join('')}    }`] as const
  })
  return { lines: dictionary('old_addresses', tables), hooks: [REDIRECT] }
}

/** The redirects that `redirectPart` wrote. */
export function redirectsIn(conf: string): Map<string, string> {
  const table = /^old_addresses = \{$(.*?)^\}/ms.exec(conf)?.[1] ?? ''
  const redirects = new Map<string, string>()
  let page = ''
  for (const [, key = '', to] of table.matchAll(/^ +("(?:[^"\\]|\\.)*"): (?:\{|(".*"),)$/gm)) {
    const name = unquoted(key)
    if (to) redirects.set(`/${page}${name && `#${name}`}`, unquoted(to))
    else page = name
  }
  return redirects
}

export function confPy(facts: BookFacts): string {
  const { title, home, variables, hasIncludes } = facts
  const authors = authorsOf(home).join(', ')
  const values = [...variables].map(([name, value]) => [name, quoted(value)] as const)
  const [copyright, version] = [copyrightOf(home), versionOf(home)].map(harmless)
  const parts = [pdfPart(facts), numberPart(facts), manPart(facts), redirectPart(facts)]
  const shows = (pattern: RegExp): boolean => facts.texts.some((text) => pattern.test(text))
  const lines = [
    setting('project', quoted(harmless(title))),
    ...(authors ? [setting('author', quoted(harmless(authors)))] : []),
    ...(copyright ? [setting('copyright', quoted(copyright))] : []),
    ...(version ? [setting('version', `release = ${quoted(version)}`)] : []),
    setting('language', quoted(localeOf(languageOf(home)))),
    ...(facts.hasTranslations ? WITH_TRANSLATIONS : []),
    '',
    setting(
      'extensions',
      `["myst_parser"${needsConverter(facts) ? ', "sphinx.ext.imgconverter"' : ''}]`,
    ),
    setting(
      'myst_enable_extensions',
      '["attrs_block", "attrs_inline", "colon_fence", "deflist", "substitution"]',
    ),
    setting(
      'exclude_patterns',
      `["_build"${hasIncludes ? `, ${quoted(posix.basename(INCLUDES))}` : ''}]`,
    ),
    '# A link leads to a label or a page, and never to a glossary term of the same name.',
    setting('myst_ref_domains', '[]'),
    ...(shows(/^\[\^/m) ? [setting('myst_footnote_transition', 'False')] : []),
    ...(version && copyright ? [] : ['# An EPUB must state these, and the source does not.']),
    ...(version ? [] : [setting('version', '"0"')]),
    ...(copyright ? [] : [setting('epub_copyright', authors ? 'author' : 'project')]),
    setting('html_title', 'project'),
    setting('html_show_copyright', 'False'),
    CONF_SIGN,
    setting('smartquotes', 'False'),
    '# A listing may name no language, or be a fragment that no lexer accepts.',
    setting('highlight_language', '"none"'),
    setting('suppress_warnings', '["misc.highlighting_failure"]'),
    ...(shows(/doctest:|<BLANKLINE>/)
      ? [
          '# Otherwise Sphinx leaves these out of Python listings.',
          setting('trim_doctest_flags', 'False'),
        ]
      : []),
    ...(values.length ? dictionary('myst_substitutions', values) : []),
    ...parts.flatMap((part) => part.lines),
    ...withSetup([
      ...(shows(/- % (col|row)span$/m) ? [JOIN_CELLS] : []),
      ...(facts.texts.some((text) => text.includes('{toctree}') && /^## /m.test(text))
        ? [LIFT_TOCTREES]
        : []),
      ...parts.flatMap((part) => part.hooks),
      ...(facts.hasRightToLeft ? [RIGHT_TO_LEFT] : []),
    ]),
  ]
  return `${lines.join('\n')}\n`
}
