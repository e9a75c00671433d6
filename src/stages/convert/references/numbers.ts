// The numbers of list items, steps and callout marks.

import { alphabetic, memo, roman } from '../../../base/common/collections.js'
import type { Ledger } from '../../../base/model/ledger.js'
import { children, closest, descendants, type Element } from '../../../base/model/tree.js'

const numberings = new WeakMap<Element, Map<Element, number>>()
const fragmentNumbers = new WeakMap<Element, Map<Element, number>>()
const listsOfDocument = new WeakMap<Element, Map<Element, Element | undefined>>()

export function wholeNumber(value: string | undefined): number | undefined {
  return value !== undefined && /^\s*\d{1,8}\s*$/.test(value) ? Number(value) : undefined
}

function isOrderedList({ name }: Element): boolean {
  return name === 'orderedlist'
}

/** Pairs each ordered list with the one before it at the same level of nesting. */
function previousLists(root: Element): Map<Element, Element | undefined> {
  const previous = new Map<Element, Element | undefined>()
  const lastAtLevel: Element[] = []
  for (const list of descendants(root, 'orderedlist')) {
    let level = 0
    for (let outer = list.parent; outer; outer = outer.parent) if (isOrderedList(outer)) level++
    previous.set(list, lastAtLevel[level])
    lastAtLevel[level] = list
  }
  return previous
}

function startOf(list: Element): number {
  const given = list.attributes
  const stated = wholeNumber(given.startingnumber ?? given['dbhtml:start'])
  if (stated !== undefined || given.continuation !== 'continues') return stated ?? 1
  const root = closest(list, (each) => !each.parent) ?? list
  const lists = memo(listsOfDocument, root, () => previousLists(root))
  // The lists before it are numbered first to last, so that a long chain needs no deep recursion.
  const chain: Element[] = []
  for (let each = lists.get(list); each && !numberings.has(each); each = lists.get(each))
    chain.push(each)
  chain.reverse().forEach(itemNumbers)
  const previous = lists.get(list)
  return previous ? ([...itemNumbers(previous).values()].at(-1) ?? 0) + 1 : 1
}

/** The number of each item of an ordered list or a procedure. */
function itemNumbers(list: Element): Map<Element, number> {
  return memo(numberings, list, () => {
    let number = startOf(list) - 1
    return new Map(
      children(list, 'listitem', 'step').map((item) => {
        number = wholeNumber(item.attributes.override) ?? number + 1
        return [item, number]
      }),
    )
  })
}

/** The same, for the handler that shows the numbers, and so uses the attributes that decide them. */
export function takeItemNumbers(ledger: Ledger, list: Element): Map<Element, number> {
  const numbers = itemNumbers(list)
  ledger.take(list, 'startingnumber', 'dbhtml:start', 'continuation')
  for (const item of numbers.keys()) ledger.take(item, 'override')
  return numbers
}

/** An item's number as its list shows it, such as "c". A substep has its step's first: "2.1". */
export function itemLabel(item: Element): string {
  const list = item.parent ?? item
  const number = itemNumbers(list).get(item) ?? 1
  const [, letterCase, system] =
    /^(upper|lower)(alpha|roman)$/.exec(list.attributes.numeration ?? '') ?? []
  if (system && number > 0 && number < 4000) {
    const letters = system === 'alpha' ? alphabetic(number) : roman(number)
    return letterCase === 'upper' ? letters.toUpperCase() : letters
  }
  const outer = item.name === 'step' && closest(list, (each) => each.name === 'step')
  return outer ? `${itemLabel(outer)}.${number}` : String(number)
}

function numbered(elements: Element[]): Map<Element, number> {
  return new Map(elements.map((each, index) => [each, index + 1]))
}

const MARK_HOLDERS = ['programlisting', 'screen', 'synopsis', 'literallayout', 'areaspec']

/** The number of a `co` in its listing, or of an `area` or `areaset` in its `areaspec`. */
export function calloutNumber(mark: Element): number {
  const counted = mark.parent?.name === 'areaset' ? mark.parent : mark
  const holder =
    closest(counted, ({ name }) => MARK_HOLDERS.includes(name)) ?? counted.parent ?? mark
  const numbers = memo(numberings, holder, () => {
    const marks = descendants(holder, 'co', 'area', 'areaset')
    return numbered(marks.filter((each) => each.parent?.name !== 'areaset'))
  })
  return wholeNumber(counted.attributes.label) ?? numbers.get(counted) ?? 1
}

/** ① to ㊿, which Unicode has in three runs; then a number in parentheses. */
export function circled(number: number): string {
  if (number < 1 || number > 50) return `(${number})`
  return String.fromCharCode(number + (number <= 20 ? 0x245f : number <= 35 ? 0x323c : 0x328d))
}

export function calloutMark(mark: Element): string {
  return circled(calloutNumber(mark))
}

export function fragmentMark(fragment: Element): string {
  const holder = fragment.parent ?? fragment
  const numbers = memo(fragmentNumbers, holder, () => numbered(children(holder, 'synopfragment')))
  return circled(numbers.get(fragment) ?? 0)
}
