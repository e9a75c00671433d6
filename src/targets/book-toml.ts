import { INCLUDES } from '../model/files.js'
import { languageOf } from '../model/labels.js'
import { inSpokenOrder } from '../model/people.js'
import type { BookFacts } from '../model/target.js'
import { child, children, descendants, type Element, isMixed, textOf } from '../model/tree.js'

/** JSON's escapes are TOML's, but TOML also forbids a raw DEL. */
function quoted(value: string): string {
  return JSON.stringify(value).replaceAll('\x7F', '\\u007F')
}

function nameOf(author: Element): string {
  const name = child(author, 'personname', 'orgname') ?? author
  if (isMixed(name)) return textOf(name)
  return inSpokenOrder(children(name, 'firstname', 'givenname', 'othername', 'surname'))
    .map(textOf)
    .join(' ')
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

export function bookToml(facts: BookFacts): string {
  const { title, home: element, redirects, hasMath, hasIncludes, folds } = facts
  const credits = children(element, 'info').flatMap((info) =>
    children(info, 'author', 'authorgroup', 'corpauthor'),
  )
  const authors = credits
    .flatMap((each) => descendants(each, 'author', 'corpauthor'))
    .map(nameOf)
    .filter(Boolean)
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
