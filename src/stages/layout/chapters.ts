// How style 2 cuts a manual: a chapter is a page, unless the source or its size asks for more.
import { sum } from '../../base/common/collections.js'
import { BACK_MATTER, COMPONENTS, SECTIONS } from '../../base/docbook/elements.js'
import { isBook, isDivision } from '../../base/docbook/vocabulary.js'
import { decideOnce } from '../../base/model/decisions.js'
import { collapse, type Element, FRAGMENT, isElement } from '../../base/model/tree.js'
import { Splitter, sectionDepth } from './split.js'

/** A page with more characters of Markdown than this is too large. */
const LARGE = 100_000
/** A page that is the whole manual is too large sooner, since the sidebar would be empty. */
const LARGE_MANUAL = 40_000
/** Splitting does not help if the median page would be smaller than this, */
const SCRAP = 1000
/** nor if the largest would still have this share. */
const MOST_LEFT = 0.9
/** About what the markup for one element takes. */
const MARKUP = 6

/** The characters of Markdown that an element gives, with all its sections. */
function sizeOf(element: Element): number {
  const measure = (): number =>
    sum(
      element.children.map((node) =>
        !isElement(node)
          ? collapse(node).length
          : COMPONENTS.has(node.name)
            ? 0
            : MARKUP + sizeOf(node),
      ),
    )
  return isDivision(element) ? decideOnce('size', element, measure) : measure()
}

function medianOf(sizes: number[]): number {
  return sizes.toSorted((left, right) => right - left)[sizes.length >> 1] ?? 0
}

export class ChapterSplitter extends Splitter {
  protected override choose(divisions: Element[], parent: Element): Element[] {
    const sections = divisions.filter(({ name }) => SECTIONS.has(name))
    const inFiles = parent.name === FRAGMENT ? [] : sections.filter((each) => this.ownsFile(each))
    // Below a chapter's own sections, a file of a few lines is no reason for a page.
    const areScraps =
      SECTIONS.has(parent.name) && inFiles.length > 1 && medianOf(inFiles.map(sizeOf)) < SCRAP
    const mirrorsFiles = inFiles.length > 1 && 2 * inFiles.length >= sections.length && !areScraps
    const isAsked = sections.some((each) => sectionDepth(each) <= this.splitDepth)
    if (mirrorsFiles || isAsked || this.gainsBySplitting(parent, divisions)) return divisions
    const first = divisions.findIndex(
      (each) => isComponent(each, parent) || this.subpages(each).length > 0,
    )
    return first < 0 ? [] : divisions.slice(first)
  }

  private gainsBySplitting(parent: Element, divisions: Element[]): boolean {
    if (divisions.length < 2) return false
    const whole = sizeOf(parent)
    const isAll = this.roots.length === 1 && this.roots[0] === parent
    if (whole <= (isAll ? LARGE_MANUAL : LARGE)) return false
    const sizes = divisions.map(sizeOf).sort((left, right) => right - left)
    const [largest = 0] = sizes
    const isMostlyOne = Math.max(largest, whole - sum(sizes)) > MOST_LEFT * whole
    return !isMostlyOne && (medianOf(sizes) >= SCRAP || whole > 2 * LARGE)
  }
}

/** The appendices of an article are short parts of it, and not chapters. */
function isComponent({ name }: Element, parent: Element): boolean {
  if (parent.name === 'article') return name === 'refentry'
  return (
    COMPONENTS.has(name) || (BACK_MATTER.has(name) && (isBook(parent) || parent.name === 'part'))
  )
}
