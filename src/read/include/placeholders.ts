// Finds the placeholders that a build would have filled, and tells them from text that only looks like one.
import { memo, words } from '../../common/collections.js'
import { closest, type Element, isElement, type Node } from '../../model/tree.js'
import { placeholdersIn } from '../files/templates.js'

/** What changes with each release. */
const OF_RELEASE = /version|release|revision|(^|[\W_])(date|year|ver)\b|^\$\{(project|pom)\./i
/** What `configure` and its kin fill in besides. */
const OF_BUILD = /(dir|prefix|path)@$|^@+[A-Z][A-Z\d_]{2,}@+$/i
const CODE =
  words(`programlisting screen synopsis literallayout code literal command filename envar varname
  option parameter property userinput computeroutput replaceable constant`)

export interface Placeholder {
  /** The elements that it stands in. */
  places: Element[]
  /** Whether it must be unfilled. If not, it may also be what the manual explains. */
  isCertain: boolean
}

/** The name under which `--entity` fills it. */
export function entityNameOf(placeholder: string): string {
  return placeholder.replace(/^@+|@+$/g, '')
}

/** `known` are those that reading has met in a template or in the value of an entity. */
export class Placeholders {
  private readonly uses = new Map<string, Element[]>()

  constructor(
    private readonly known: ReadonlySet<string>,
    private readonly hasTemplates: boolean,
  ) {}

  scan(text: string, element: Element): void {
    for (const placeholder of placeholdersIn(text))
      memo(this.uses, placeholder, (): Element[] => []).push(element)
  }

  /** Whether one could be unfilled. If not, the manual need not be searched for their places. */
  mayBeAmong(lookAlikes: Set<string>, metadata: Element[]): boolean {
    const isSuspect = (each: string): boolean => OF_RELEASE.test(each) || this.isUnfilled(each, [])
    const holdsOne = (node: Node): boolean =>
      isElement(node)
        ? [node.attributes['xlink:href'] ?? '', ...node.children].some(holdsOne)
        : placeholdersIn(node).length > 0
    return lookAlikes.size > 0 && ([...lookAlikes].some(isSuspect) || metadata.some(holdsOne))
  }

  unfilled(): Map<string, Placeholder> {
    const found = new Map<string, Placeholder>()
    for (const [placeholder, places] of this.uses) {
      const isCertain = this.isUnfilled(placeholder, places)
      const isLikely = /^\$\{(project|pom)\.|^@.*(version|release)/i.test(placeholder)
      if (isCertain || isLikely) found.set(placeholder, { places, isCertain })
    }
    return found
  }

  private isUnfilled(placeholder: string, places: Element[]): boolean {
    if (this.known.has(placeholder)) return true
    const isOfRelease = OF_RELEASE.test(placeholder)
    const isOfBuild = OF_BUILD.test(placeholder) && /[A-Z]{3}|(dir|prefix|path)@$/.test(placeholder)
    if (this.hasTemplates && placeholder[0] === '@' && (isOfRelease || isOfBuild)) return true
    return places.some((place) => {
      if (closest(place, ({ name }) => CODE.has(name))) return false
      return (
        isOfRelease ||
        closest(place, ({ name }) => name === 'info' || name === 'refmeta') !== undefined
      )
    })
  }
}
