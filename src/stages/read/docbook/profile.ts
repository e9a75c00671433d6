// Keeps what matches the profile, and warns where the profile and the manual do not fit.

import { groupBy, listOf, memo, words } from '../../../base/common/collections.js'
import { LISTINGS } from '../../../base/docbook/elements.js'
import { PROFILING } from '../../../base/docbook/vocabulary.js'
import type { Messages } from '../../../base/messages/messages.js'
import { say } from '../../../base/messages/wording.js'
import type { Ledger } from '../../../base/model/ledger.js'
import type { LeftOut } from '../../../base/model/manual.js'
import {
  closest,
  type Element,
  isElement,
  isMixed,
  nonBlank,
  walk,
} from '../../../base/model/tree.js'

/** Media alternatives. The conversion picks one anyway, so they need no profile to choose. */
const ALTERNATIVES = words('imageobject imageobjectco videoobject audioobject textobject alt')

export function splitValues(list: string): string[] {
  return list.split(';').map((value) => value.trim())
}

function valuesOf({ attributes }: Element, attribute: string): string[] {
  const value = attributes[`xml:${attribute}`] ?? attributes[attribute]
  return typeof value === 'string' && value !== '' ? splitValues(value) : []
}

export class Profile {
  /** By the condition, such as `os="bsd"`. */
  readonly leftOut = new Map<string, LeftOut>()
  /** The profile of the man pages, where it differs. */
  readonly ofMan: Profile | undefined
  private readonly wanted: Map<string, string[]>
  private readonly seen = new Map<string, Set<string>>()
  private readonly conditional = new Map<string, Element[]>()

  constructor(
    profile: Record<string, string> = {},
    private readonly hasLabels = false,
    forMan?: Record<string, string>,
  ) {
    this.ofMan = forMan && new Profile({ ...profile, ...forMan }, hasLabels)
    this.wanted = new Map(
      Object.entries(profile).map(([attribute, values]) => [attribute, splitValues(values)]),
    )
  }

  matches(element: Element): boolean {
    if (!this.wanted.size) return true
    let matches = true
    for (const [attribute, wanted] of this.wanted) {
      const values = valuesOf(element, attribute)
      for (const value of values) memo(this.seen, attribute, () => new Set()).add(value)
      if (values.length && !values.some((each) => wanted.includes(each))) matches = false
    }
    return matches
  }

  /** Counts what goes with an element that does not match. Returns how many elements that took. */
  countLeftOut(element: Element): number {
    const [name] =
      [...this.wanted].find(([attribute, wanted]) => {
        const values = valuesOf(element, attribute)
        return values.length && !values.some((each) => wanted.includes(each))
      }) ?? []
    if (!name || ALTERNATIVES.has(element.name)) return 0
    const condition = `${name}="${valuesOf(element, name).join(';')}"`
    const tally = memo(this.leftOut, condition, () => ({ condition, passages: 0, includes: 0 }))
    let size = 0
    walk(element, (each) => {
      size++
      if (each.name === 'xi:include') tally.includes++
      else if (isMixed(each) || /^(para|simpara|term|entry)$/.test(each.name)) tally.passages++
      else return true
      return false
    })
    return size
  }

  take(element: Element, ledger: Ledger): void {
    for (const [attribute, values] of this.wanted)
      if (values.length === 1 || !this.hasLabels) ledger.take(element, attribute)
    this.ofMan?.take(element, ledger)
  }

  /** Notes a condition, such as `os`, that the profile leaves undecided on a kept element. */
  record(element: Element, attribute: string): void {
    if (!PROFILING.has(attribute) || ALTERNATIVES.has(element.name)) return
    const chosen = this.wanted.get(attribute)?.length ?? 0
    if (chosen === 1 || (chosen && !this.hasLabels)) return
    memo(this.conditional, attribute, (): Element[] => []).push(element)
  }

  /** Warns of values that no element has. Those of `other` have had their warning. */
  private reportUnknown(messages: Messages, isWhole: boolean, other?: Profile): void {
    for (const [attribute, wanted] of this.wanted) {
      if (String(other?.wanted.get(attribute)) === String(wanted)) continue
      const seen = this.seen.get(attribute) ?? new Set()
      if (!seen.size && !isWhole) continue
      const others = seen.size
        ? `the values there are ${listOf([...seen].sort(), 12)}`
        : `none has ${attribute} at all`
      for (const value of wanted.filter((each) => each && !seen.has(each))) {
        messages.warn(
          'profile',
          say`no element has ${attribute}="${value}", and ${others}; check ${other ? '"manProfile"' : '--profile'}`,
        )
      }
    }
  }

  /**
   * Warns of unknown profile values and of variants that run together. `isWhole` says that the
   * whole manual was read, so an attribute that never occurs is a mistake too.
   */
  report(messages: Messages, isWhole: boolean): void {
    this.reportUnknown(messages, isWhole)
    this.ofMan?.reportUnknown(messages, isWhole, this)
    for (const [attribute, elements] of this.conditional) {
      const values = listOf(
        [...new Set(elements.flatMap((each) => valuesOf(each, attribute)))].sort(),
        12,
      )
      const reason = say`alternatives for different values of ${attribute} (${values}) run together, since no profile chooses; pass --profile ${attribute}=VALUE, or 'A;B' for several`
      // A listing has no room for a label.
      const isUnlabelled = ({ parent }: Element): unknown =>
        !this.hasLabels || closest(parent, ({ name }) => LISTINGS.has(name))
      for (const element of secondAlternatives(elements, attribute).filter(isUnlabelled))
        messages.warn('merged-variants', reason, element)
    }
  }
}

/** Elements right after a sibling with no value in common: `os="bsd"` after `os="linux"`. */
function secondAlternatives(elements: Element[], attribute: string): Element[] {
  return [...groupBy(elements, ({ parent }) => parent).keys()].flatMap((parent) => {
    const nodes = nonBlank(parent?.children ?? [])
    return nodes.filter((node, index): node is Element => {
      const previous = nodes[index - 1]
      if (!isElement(node) || !isElement(previous)) return false
      const [own, others] = [valuesOf(node, attribute), valuesOf(previous, attribute)]
      // A release number, as in `revision="2.1"`, means "since 2.1" and is no alternative.
      if (/^\d+\.\d/.test(own[0] ?? '')) return false
      return own.length > 0 && others.length > 0 && !own.some((value) => others.includes(value))
    })
  })
}
