// The order in which the parts of a person's name are read.

import type { Ledger } from '../model/ledger.js'
import {
  child,
  children,
  descendants,
  type Element,
  isElement,
  isMixed,
  type Node,
  textOf,
} from '../model/tree.js'
import { languageOf } from './labels.js'

const ORDER = ['honorific', 'firstname', 'givenname', 'othername', 'surname', 'lineage']

/** Puts a surname that was written first after the given name, unless that is how it is said. */
export function inSpokenOrder<Part extends Node>(parts: Part[], ledger?: Ledger): Part[] {
  const names = parts.filter(
    (part): part is Part & Element => isElement(part) && ORDER.includes(part.name),
  )
  const holder = names[0]?.parent
  const given = names.findIndex(({ name }) => name === 'firstname' || name === 'givenname')
  const isSurnameFirst = names.slice(0, Math.max(given, 0)).some(({ name }) => name === 'surname')
  if (!holder || !isSurnameFirst) return parts
  ledger?.takeKnown(holder, 'role', { 'family-given': true })
  if (holder.attributes.role === 'family-given' || /^(zh|ja|ko|hu|vi)\b/.test(languageOf(holder)))
    return parts
  const sorted = names.toSorted(
    (left, right) => ORDER.indexOf(left.name) - ORDER.indexOf(right.name),
  )
  const isName = new Set<Node>(names)
  return [...sorted, ...parts.filter((part) => !isName.has(part))]
}

export function nameOf(author: Element): string {
  const name = child(author, 'personname', 'orgname') ?? author
  if (isMixed(name)) return textOf(name)
  return inSpokenOrder(children(name, 'firstname', 'givenname', 'othername', 'surname'))
    .map(textOf)
    .filter(Boolean)
    .join(' ')
}

/** The names of those who wrote a document. */
export function authorsOf(element: Element): string[] {
  const credits = children(element, 'info').flatMap((info) =>
    children(info, 'author', 'authorgroup', 'corpauthor'),
  )
  return credits
    .flatMap((each) => descendants(each, 'author', 'corpauthor'))
    .map(nameOf)
    .filter(Boolean)
}
