// Writes mdBook's settings file.

import { languageOf } from '../../base/docbook/labels.js'
import { authorsOf } from '../../base/docbook/people.js'
import { INCLUDES } from '../../base/model/files.js'
import type { BookFacts } from '../target.js'

/** JSON's escapes are TOML's, but TOML also forbids a raw DEL. */
function quoted(value: string): string {
  return JSON.stringify(value).replaceAll('\x7F', '\\u007F')
}

const WITHOUT_INCLUDES = [
  '# Otherwise mdBook expands {{#include}} and its kin, even inside listings.',
  'use-default-preprocessors = false',
]
const WITH_INCLUDES = [
  'use-default-preprocessors = false',
  `extra-watch-dirs = ["${INCLUDES}"]`,
  '',
  '# This expands {{#include}} and its kin, even inside listings, unless a backslash leads.',
  '[preprocessor.links]',
]

const WITH_TRANSLATIONS = [
  '',
  '# This shows the translations in po/. It comes with: cargo install mdbook-i18n-helpers',
  '[preprocessor.gettext]',
]

export function bookToml(facts: BookFacts): string {
  const { title, home: element, redirects, hasMath, hasIncludes, folds } = facts
  const authors = authorsOf(element)
  const language = languageOf(element)
  const lines = [
    '[book]',
    `title = ${quoted(title)}`,
    ...(authors.length ? [`authors = [${authors.map(quoted).join(', ')}]`] : []),
    `language = ${quoted(/^[a-z\d-]+$/i.test(language) ? language : 'en')}`,
    '',
    '[build]',
    'create-missing = false',
    ...(hasIncludes ? WITH_INCLUDES : WITHOUT_INCLUDES),
    ...(facts.hasTranslations ? WITH_TRANSLATIONS : []),
    ...(facts.hasTranslations && hasIncludes ? ['after = ["links"]'] : []),
    '',
    '[output.html]',
    '# Otherwise mdBook shows --flag with a dash.',
    'smart-punctuation = false',
    ...(hasMath ? ['mathjax-support = true'] : []),
  ]
  if (folds) lines.push('', '[output.html.fold]', 'enable = true')
  if (redirects.size) lines.push('', '[output.html.redirect]')
  for (const [from, to] of redirects) lines.push(`${quoted(from)} = ${quoted(to)}`)
  return `${lines.join('\n')}\n`
}

/** The redirects that `bookToml` wrote. */
export function redirectsIn(toml: string): Map<string, string> {
  const lines = toml.matchAll(/^("\/(?:[^"\\]|\\.)*") = ("(?:[^"\\]|\\.)*")$/gm)
  return new Map([...lines].map(([, from = '', to = '']) => [JSON.parse(from), JSON.parse(to)]))
}
