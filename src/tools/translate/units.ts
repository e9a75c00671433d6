// Pairs the units of a page with those of its translation.

import { diffArrays } from 'diff'
import { LINK_END } from '../../base/web/markdown-links.js'
import type { Unit } from '../../targets/gettext.js'

/** Past this many differences, two pages have little in common. */
const MOST_EDITS = 400

const UNTRANSLATED = new RegExp(`${LINK_END}|\`[^\`]+\``, 'g')

/** The parts of a unit that a translation does not change, by which it is recognised. */
function landmarksOf({ place, source }: Unit): string {
  return place + (source.match(UNTRANSLATED) ?? []).sort().join()
}

/** For each original, its counterpart, if it has one beyond doubt. */
export function pairUnits(originals: Unit[], units: Unit[]): (Unit | undefined)[] {
  const agree = (left: Unit[], right: Unit[]): boolean =>
    left.length === right.length && left.every(({ place }, at) => place === right[at]?.place)
  if (agree(originals, units)) return units
  const paired: (Unit | undefined)[] = []
  const changes = diffArrays(originals.map(landmarksOf), units.map(landmarksOf), {
    maxEditLength: MOST_EDITS,
  })
  // Only a unit with a link or code is a sure match. The units between two sure matches pair if their kinds agree.
  let [from, to, left, right] = [0, 0, 0, 0]
  const settle = (): void => {
    const [own, other] = [originals.slice(from, left), units.slice(to, right)]
    const isSure = agree(own, other)
    for (const index of own.keys()) paired.push(isSure ? other[index] : undefined)
  }
  for (const { added, removed, value } of changes ?? []) {
    for (const key of value) {
      if (!added && !removed && key !== originals[left]?.place) {
        settle()
        paired.push(units[right])
        ;[from, to] = [left + 1, right + 1]
      }
      if (!added) left++
      if (!removed) right++
    }
  }
  settle()
  return paired
}
