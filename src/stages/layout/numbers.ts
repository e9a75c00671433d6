// The numbers that the old book gave its parts, chapters and appendices.
import { alphabetic, roman } from '../../base/common/collections.js'
import { type Layout, type Page, unnumberedEnds, withSubpages } from './layout.js'

/** Whether a builder that counts the entries of its sidebar would give each chapter its old number, and an appendix none. */
function countsRight({ home, isCollection }: Layout): boolean {
  const [front, back] = unnumberedEnds(home)
  const counted = home.children.slice(front, back)
  const hasChapters = withSubpages(home).some(({ element }) => element.name === 'chapter')
  const isFlat = home.children.slice(0, front).every(({ children }) => !children.length)
  // Documents that no book holds follow it, and move no number.
  return (
    isCollection ||
    !hasChapters ||
    (isFlat && counted.every(({ element }) => element.name === 'chapter' || !element.parent))
  )
}

/** The number to write before each title in the sidebar. Undefined if the builder's own will do. */
export function writtenNumbers(layout: Layout): Map<Page, string> | undefined {
  if (countsRight(layout)) return undefined
  const numbers = new Map<Page, string>()
  const counts = new Map<string, number>()
  for (const page of withSubpages(layout.home)) {
    const { name, attributes, parent } = page.element
    if (name === 'book') counts.clear()
    if (!parent || parent.name === 'article' || !/^(part|chapter|appendix)$/.test(name)) continue
    const count = (counts.get(name) ?? 0) + 1
    counts.set(name, count)
    const own =
      name === 'chapter'
        ? String(count)
        : (name === 'appendix' ? alphabetic : roman)(count).toUpperCase()
    numbers.set(page, attributes.label?.replace(/\.$/, '') || own)
  }
  return numbers
}
