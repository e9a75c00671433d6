// The part of the `polish` setting that tidies metadata. What readers do not need goes in a comment.

import { PEOPLE } from '../../../base/docbook/elements.js'
import { label } from '../../../base/docbook/labels.js'
import { nameOf } from '../../../base/docbook/people.js'
import { titleOf } from '../../../base/docbook/vocabulary.js'
import type { Element } from '../../../base/model/tree.js'
import {
  child,
  children,
  createElement,
  descendants,
  isMixed,
  textOf,
} from '../../../base/model/tree.js'
import type { Settings } from '../../../base/settings/declaration.js'
import { onlyFor } from './outputs.js'
import { adopt, holding } from './reshape.js'

/** A title page names the work and its makers before its small print. Other fields stay in the middle. */
const FIELD_ORDER = [
  /^(subtitle|productname|productnumber|releaseinfo|edition)$/,
  /^(author|authorgroup|corpauthor|editor|othercredit|address)$/,
  /^(?!(abstract|copyright|legalnotice|revhistory)$)/,
  /^abstract$/,
  /^copyright$/,
  /^legalnotice$/,
  /^revhistory$/,
]
const LONG_HISTORY = 10

function asData(element: Element): void {
  element.attributes.name = element.name
  element.name = 'meta'
}

function placeHistory(history: Element, info: Element, settings: Settings): void {
  const revisions = children(history, 'revision')
  const parts = revisions.flatMap((revision) => children(revision).filter(textOf))
  const owner = info.parent
  // A history of dates alone is there for the build.
  if (parts.every(({ name }) => name === 'date')) asData(history)
  else if (revisions.length > LONG_HISTORY && owner && /^(book|article)$/.test(owner.name)) {
    const title = createElement('title', history, {}, [label(settings, history, 'revhistory')])
    info.children = info.children.filter((node) => node !== history)
    adopt(owner, [...owner.children, holding('appendix', history, [title, history])])
  }
}

function tidyReferenceInfo(info: Element, refentry: Element, settings: Settings): void {
  const parts = children(refentry, 'refsect1', 'refsection')
  const sections = parts.map(textOf).join(' ')
  const authors = label(settings, info, 'authors')
  const own = parts.find((part) => {
    const title = textOf(child(part, 'title')).toLowerCase()
    return title !== '' && authors.toLowerCase().startsWith(title)
  })
  // Only a credit that the page repeats may go. Outside its section, a surname alone may be chance.
  const isNamed = (person: Element): boolean => {
    const [surname] = descendants(person, 'surname').map(textOf)
    const name = nameOf(person)
    return name !== '' && (sections.includes(name) || textOf(own).includes(surname || name))
  }
  for (const credit of children(info, ...PEOPLE)) {
    const people = credit.name === 'authorgroup' ? children(credit) : [credit]
    if (people.every(isNamed)) asData(credit)
  }
  // Without a heading, the other credits would seem to belong to the last section.
  const credits = children(info, ...PEOPLE)
  if (credits.length && credits.every(textOf)) {
    const lines = credits.map((credit) => holding('para', credit, [credit]))
    info.children = info.children.filter((node) => !credits.includes(node as Element))
    const placed = (block: Element): Element =>
      settings.manOmit?.includes('authors') ? onlyFor('site', block) : block
    if (own) adopt(own, [...own.children, ...lines.map(placed)])
    else {
      const name = child(refentry, 'refsection') ? 'refsection' : 'refsect1'
      const heading = createElement('title', info, {}, [authors])
      adopt(refentry, [...refentry.children, placed(holding(name, info, [heading, ...lines]))])
    }
  }
  // A `title` beside the page's own name is the manual's title, meant for the man page header.
  const title = child(refentry, 'refmeta', 'refnamediv') && child(refentry, 'title')
  if (!title || title === titleOf(refentry)) return
  refentry.children = refentry.children.filter((node) => node !== title)
  info.children = [title, ...info.children]
  title.parent = info
  asData(title)
}

export function polishInfo(info: Element, settings: Settings): void {
  // Hides an empty version control keyword, such as `$Date$`.
  for (const field of children(info)) if (/^\$[A-Z]\w+:? ?\$$/.test(textOf(field))) asData(field)
  for (const history of children(info, 'revhistory')) placeHistory(history, info, settings)
  if (info.parent?.name === 'refentry') tidyReferenceInfo(info, info.parent, settings)
  if (info.parent?.name === 'refentry' || isMixed(info)) return
  const numbers = new Set([
    '0',
    ...(child(info, 'productname') ? children(info, 'productnumber').map(textOf) : []),
  ])
  for (const field of children(info, 'releaseinfo', 'productnumber', 'edition', 'pubsnumber')) {
    if (field.name === 'productnumber' && child(info, 'productname')) continue
    if (numbers.has(textOf(field))) asData(field)
    numbers.add(textOf(field))
  }
  const rank = ({ name }: Element): number => FIELD_ORDER.findIndex((names) => names.test(name))
  info.children = children(info).sort((left, right) => rank(left) - rank(right))
}
