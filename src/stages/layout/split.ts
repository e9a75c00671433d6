import { memo } from '../../base/common/collections.js'
import { BACK_MATTER, COMPONENTS, SECTIONS } from '../../base/docbook/elements.js'
import { isBook, isDivision } from '../../base/docbook/vocabulary.js'
import { children, type Element, FRAGMENT, type SourceFile } from '../../base/model/tree.js'

/** Decides which divisions get a page. */
export class Splitter {
  private readonly uses = new Map<SourceFile, number>()
  private readonly decided = new Map<Element, Element[]>()

  constructor(
    protected readonly roots: Element[],
    protected readonly splitDepth: number,
    /** Whether all siblings get pages if one does, and a lone section gets none. */
    private readonly isEven: boolean,
  ) {
    const countUses = (element: Element): void => {
      if (element.opensFile) this.uses.set(element.file, (this.uses.get(element.file) ?? 0) + 1)
      for (const each of children(element)) if (isDivision(each)) countUses(each)
    }
    roots.forEach(countUses)
  }

  /** Whether the element is a file's root, and that file is used in no other place. */
  ownsFile(element: Element): boolean {
    return element.opensFile && this.uses.get(element.file) === 1
  }

  /** The children that get pages: to keep the reading order, all from the first that needs one. */
  subpages(parent: Element): Element[] {
    return memo(this.decided, parent, () =>
      this.choose(children(parent).filter(isDivision), parent),
    )
  }

  protected choose(divisions: Element[], parent: Element): Element[] {
    const first = divisions.findIndex((division) => this.needsPage(division, parent))
    const [only, second] = divisions
    // A page that only leads to its one section is no use.
    const isSole =
      only && !second && SECTIONS.has(only.name) && !only.opensFile && !this.subpages(only).length
    return first < 0 || (this.isEven && isSole) ? [] : divisions.slice(this.isEven ? 0 : first)
  }

  private needsPage(element: Element, parent: Element): boolean {
    if (COMPONENTS.has(element.name) || (this.ownsFile(element) && parent.name !== FRAGMENT)) {
      return true
    }
    if (BACK_MATTER.has(element.name) && (isBook(parent) || parent.name === 'part')) return true
    return sectionDepth(element) <= this.splitDepth || this.subpages(element).length > 0
  }
}

export function sectionDepth({ parent }: Element): number {
  return parent && SECTIONS.has(parent.name) ? 1 + sectionDepth(parent) : 1
}
