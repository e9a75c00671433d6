// The pieces in which a target's toolchain translates a page, and the pairing of two pages' pieces.
import { diffArrays } from 'diff'
import type { Files } from '../../base/model/files.js'

/** A paragraph, a heading, a cell or the like. */
export interface Unit {
  /** The blocks that open and close between the unit before it and this one. */
  place: string
  source: string
  /** A word of the target's own for what it is. */
  kind: string
}

export interface Original extends Unit {
  /** Absent where the toolchain cannot translate it. */
  msgid: string | undefined
}

export interface OriginalBook {
  files: Files
  /** By path among `files`: the pages before anything was moved out to be included. */
  pages: Map<string, string>
  variables: Map<string, string>
}

/** How a target's toolchain reads PO files. */
export interface Gettext {
  /** What the toolchain calls a language, given its tag. */
  localeOf(language: string): string
  pathOf(locale: string): string
  originalsOf(path: string, book: OriginalBook): Original[]
  unitsOf(path: string, markdown: string): Unit[]
  /** The msgstr that makes the toolchain show `unit` in place of `original`. */
  spell(unit: Unit, original: Original, book: OriginalBook): string
  /** Whether a message may name a file as its source. */
  mayRefer?(path: string, msgstr: string, isFuzzy: boolean): boolean
}

/** Past this many differences, two pages have little in common. */
const MOST_EDITS = 400

/** What a translation leaves as it is. */
function landmarksOf({ place, source }: Unit): string {
  return place + (source.match(/\]\([^)\s]*\)|`[^`]+`/g) ?? []).sort().join()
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
  // Only a unit with a link or code in it is a sure match. Those between two such must agree.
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
