import { languageOf } from '../model/labels.js'
import type { Messages } from '../model/messages.js'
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

/** mdBook's search index takes about four bytes for each of the book's, and it warns past 10 MB. */
const MAX_SEARCHABLE_BYTES = 2_200_000

export function bookToml(
  { title, home: element, redirects, hasMath, bytes }: BookFacts,
  messages: Messages,
): string {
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
    ...(hasMath ? ['mathjax-support = true'] : []),
  ]
  if (bytes > MAX_SEARCHABLE_BYTES) {
    const cause = 'every reader would download a search index of about 10 MB or more'
    lines.push('', '[output.html.search]', `# With search on, ${cause}.`, 'enable = false')
    messages.add(
      'note',
      'search-off',
      `book.toml turns search off, since ${cause}; set enable = true there to have it anyway`,
    )
  }
  if (redirects.size) lines.push('', '[output.html.redirect]')
  for (const [from, to] of redirects) lines.push(`${quoted(from)} = ${quoted(to)}`)
  return `${lines.join('\n')}\n`
}
