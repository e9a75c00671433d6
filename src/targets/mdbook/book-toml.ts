// Writes mdBook's settings file.

import { isRightToLeft, languageOf } from '../../base/docbook/labels.js'
import { authorsOf } from '../../base/docbook/people.js'
import { INCLUDES } from '../../base/model/files.js'
import type { BookFacts } from '../target.js'

/** JSON's escapes are TOML's, but TOML also forbids a raw DEL. */
function quoted(value: string): string {
  return JSON.stringify(value).replaceAll('\x7F', '\\u007F')
}

// All that `book.toml` may hold. A file that holds anything else was written by someone.
const TABLES = [
  'book',
  'build',
  'preprocessor.links',
  'preprocessor.gettext',
  'output.html',
  'output.html.fold',
  'output.html.redirect',
  // Golden folders of early releases have this one.
  'output.html.search',
] as const
const SETTINGS = [
  'title',
  'authors',
  'language',
  'text-direction',
  'create-missing',
  'use-default-preprocessors',
  'extra-watch-dirs',
  'after',
  'smart-punctuation',
  'mathjax-support',
  'no-section-label',
  'enable',
] as const

const table = (name: (typeof TABLES)[number]): string => `[${name}]`
const setting = (name: (typeof SETTINGS)[number], value: string): string => `${name} = ${value}`

/** Words that every `book.toml` of ours has. */
export const TOML_SIGN = 'expands {{#include}} and its kin, even inside listings'

const WITHOUT_INCLUDES = [
  `# Otherwise mdBook ${TOML_SIGN}.`,
  setting('use-default-preprocessors', 'false'),
]
const WITH_INCLUDES = [
  setting('use-default-preprocessors', 'false'),
  setting('extra-watch-dirs', `["${INCLUDES}"]`),
  '',
  `# This ${TOML_SIGN}, unless a backslash leads.`,
  table('preprocessor.links'),
]

const WITH_TRANSLATIONS = [
  '',
  '# This shows the translations in po/. It comes with: cargo install mdbook-i18n-helpers',
  table('preprocessor.gettext'),
]

export function bookToml(facts: BookFacts): string {
  const { title, home: element, redirects, hasMath, hasIncludes, folds } = facts
  const authors = authorsOf(element)
  const language = languageOf(element)
  const lines = [
    table('book'),
    setting('title', quoted(title)),
    ...(authors.length ? [setting('authors', `[${authors.map(quoted).join(', ')}]`)] : []),
    setting('language', quoted(/^[a-z\d-]+$/i.test(language) ? language : 'en')),
    ...(isRightToLeft(language) && language.includes('-')
      ? [setting('text-direction', '"rtl"')]
      : []),
    '',
    table('build'),
    setting('create-missing', 'false'),
    ...(hasIncludes ? WITH_INCLUDES : WITHOUT_INCLUDES),
    ...(facts.hasTranslations ? WITH_TRANSLATIONS : []),
    ...(facts.hasTranslations && hasIncludes ? [setting('after', '["links"]')] : []),
    '',
    table('output.html'),
    '# Otherwise mdBook shows --flag with a dash.',
    setting('smart-punctuation', 'false'),
    ...(facts.hasWrittenNumbers
      ? ['# SUMMARY.md has the numbers of the chapters.', setting('no-section-label', 'true')]
      : []),
    ...(hasMath ? [setting('mathjax-support', 'true')] : []),
  ]
  if (folds) lines.push('', table('output.html.fold'), setting('enable', 'true'))
  if (redirects.size) lines.push('', table('output.html.redirect'))
  for (const [from, to] of redirects) lines.push(`${quoted(from)} = ${quoted(to)}`)
  return `${lines.join('\n')}\n`
}

/** The redirects that `bookToml` wrote. */
export function redirectsIn(toml: string): Map<string, string> {
  const lines = toml.matchAll(/^("\/(?:[^"\\]|\\.)*") = ("(?:[^"\\]|\\.)*")$/gm)
  return new Map([...lines].map(([, from = '', to = '']) => [JSON.parse(from), JSON.parse(to)]))
}

/** Whether a `book.toml` holds nothing but what we write. */
export function isGenerated(toml: string): boolean {
  const starts = ['#', '"/', ...TABLES.map(table), ...SETTINGS.map((name) => setting(name, ''))]
  return toml.split('\n').every((line) => !line || starts.some((start) => line.startsWith(start)))
}
