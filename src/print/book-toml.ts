import type { Layout } from '../layout/layout.js'
import { languageOf } from '../model/labels.js'
import { child, children, descendants, type Element, isMixed, textOf } from '../model/tree.js'

/** JSON's escapes are TOML's, but TOML also forbids a raw DEL. */
function quoted(value: string): string {
  return JSON.stringify(value).replaceAll('\x7F', '\\u007F')
}

function nameOf(author: Element): string {
  const name = child(author, 'personname', 'orgname') ?? author
  if (isMixed(name)) return textOf(name)
  return children(name, 'firstname', 'givenname', 'othername', 'surname').map(textOf).join(' ')
}

export function bookToml(layout: Layout, title: string, redirects: Map<string, string>): string {
  const { element } = layout.home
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
    '# Otherwise mdBook expands {{#include}} and its kin, even inside listings.',
    'use-default-preprocessors = false',
    '',
    '[output.html]',
    '# Otherwise mdBook shows --flag with a dash.',
    'smart-punctuation = false',
  ]
  const table = [...redirects].map(([from, to]) => `${quoted(from)} = ${quoted(to)}`)
  return `${[...lines, ...(table.length ? ['', '[output.html.redirect]', ...table] : [])].join('\n')}\n`
}
