// Finds the placeholders that a build would have filled, and tells them from text that only looks like one.

import { memo } from '../../../base/common/collections.js'
import { CODE, PUBLISHABLE, VERBATIM } from '../../../base/docbook/elements.js'
import { closest, type Element, isElement, type Node, rawText } from '../../../base/model/tree.js'
import { placeholdersIn } from '../files/templates.js'
import { isOfDocBook4 } from '../syntax/sgml/grammar.js'

/** Placeholders whose value changes with each release, such as `@VERSION@`. */
const OF_RELEASE = /version|release|revision|(^|[\W_])(date|year|ver)\b|^\$\{(project|pom)\./i
/** Other placeholders that `configure` and similar tools fill, such as `@sysconfdir@`. */
const OF_BUILD = /(dir|prefix|path)@$|^@+[A-Z][A-Z\d_]{2,}@+$/i
const LITERAL = new Set([...CODE, ...VERBATIM, 'replaceable'])

export interface Placeholder {
  /** The elements that it stands in. */
  places: Element[]
  /** Whether the build would surely fill it. If not, it may be an example in the manual's text. */
  isCertain: boolean
}

/** The name under which `--entity` fills it. */
export function entityNameOf(placeholder: string): string {
  return placeholder.replace(/^@+|@+$/g, '')
}

/** Collects placeholders. `known` are those of templates and entity values, and `replaced` those that build files name. */
export class Placeholders {
  private readonly uses = new Map<string, Element[]>()

  constructor(
    private readonly known: ReadonlySet<string>,
    private readonly hasTemplates: boolean,
    private readonly replaced: ReadonlySet<string>,
  ) {}

  scan(text: string, element: Element): void {
    for (const placeholder of placeholdersIn(text, this.replaced))
      memo(this.uses, placeholder, (): Element[] => []).push(element)
  }

  /** Whether any placeholder could be unfilled. If not, the trees need not be scanned. */
  mayBeAmong(lookAlikes: Set<string>, metadata: Element[]): boolean {
    const isSuspect = (each: string): boolean =>
      OF_RELEASE.test(each) || this.replaced.has(each) || this.isUnfilled(each, [])
    const holdsOne = (node: Node): boolean =>
      isElement(node)
        ? [node.attributes['xlink:href'] ?? '', ...node.children].some(holdsOne)
        : placeholdersIn(node, this.replaced).length > 0
    return lookAlikes.size > 0 && ([...lookAlikes].some(isSuspect) || metadata.some(holdsOne))
  }

  unfilled(): Map<string, Placeholder> {
    const found = new Map<string, Placeholder>()
    for (const [placeholder, places] of this.uses) {
      const isCertain = this.isUnfilled(placeholder, places)
      const isLikely =
        /^\$\{(project|pom)\.|^@.*(version|release)/i.test(placeholder) ||
        (/version|release/i.test(placeholder) && !places.every(isInCode))
      if (isCertain || isLikely) found.set(placeholder, { places, isCertain })
    }
    return found
  }

  private isUnfilled(placeholder: string, places: Element[]): boolean {
    if (this.known.has(placeholder)) return true
    const isOfRelease = OF_RELEASE.test(placeholder)
    const isReplaced = this.replaced.has(placeholder)
    // Only a command for this very text can have named it with delimiters of its own.
    if (isReplaced && !/^(@|\$\{)/.test(placeholder)) return true
    const isOfBuild = OF_BUILD.test(placeholder) && /[A-Z]{3}|(dir|prefix|path)@$/.test(placeholder)
    const isOnlyInSamples =
      !isReplaced && places.length > 0 && places.every(isInListing) && !isOfBuild
    if (
      this.hasTemplates &&
      placeholder[0] === '@' &&
      (isOfRelease || isOfBuild) &&
      !isOnlyInSamples
    )
      return true
    const prose = places.filter((place) => !isInCode(place))
    // A manual that shows it in code, and whose build does not know it, is about it.
    if (!isReplaced && prose.length < places.length) return prose.some(isOnTitlePage)
    return prose.some((place) => isOfRelease || isOnTitlePage(place))
  }
}

/** A project's own element that has several lines may hold code too. */
const isInCode = (place: Element): unknown =>
  closest(place, ({ name }) => LITERAL.has(name)) ||
  (!isOfDocBook4(place.name) && rawText(place).includes('\n'))

const isInListing = (place: Element): unknown => closest(place, ({ name }) => VERBATIM.has(name))

function isOnTitlePage(place: Element): boolean {
  const holder = closest(place, ({ name }) => name === 'info' || name === 'refmeta')?.parent
  return PUBLISHABLE.has(holder?.name ?? '')
}
