// Files from which a build makes the real ones, by filling in each @NAME@.

import { memo } from '../../../base/common/collections.js'
import { DELIMITED } from '../../../base/common/placeholder-names.js'

const SUFFIXES = ['.in', '.cmake', '.in.in']
const PLACEHOLDER = /@@([A-Za-z_]\w*)@@|@([A-Za-z_]\w*(?:\.\w+)*)@/g
const PROPERTY = /\$\{[A-Za-z][\w.-]*\}/
const ANY_PLACEHOLDER = new RegExp(`${PLACEHOLDER.source}|${PROPERTY.source}`, 'g')

/** The value for a name. `before` gives the text ahead of the place. */
export type ValueFor = (name: string, before: () => string) => string | undefined

const withOwnDelimiters = new WeakMap<ReadonlySet<string>, string[]>()

/** All that looks like `@NAME@` or `${name}`, and each use of another text that the build replaces. */
export function placeholdersIn(text: string, replaced: ReadonlySet<string>): string[] {
  const common = text.includes('@') || text.includes('${') ? text.match(ANY_PLACEHOLDER) : null
  const others = memo(withOwnDelimiters, replaced, () =>
    [...replaced].filter((each) => DELIMITED.test(each) && !PROPERTY.test(each)),
  )
  return [...(common ?? []), ...others.flatMap((each) => text.split(each).slice(1).fill(each))]
}

export function isTemplate(path: string): boolean {
  return SUFFIXES.some((suffix) => path.endsWith(suffix))
}

export function templatesOf(path: string): string[] {
  return SUFFIXES.map((suffix) => path + suffix)
}

/** The path of the file that a template makes. Any other path stays. */
export function madeFrom(path: string): string {
  return path.replace(/(\.in|\.cmake)+$/, '')
}

/** Blanks the placeholder in `<!DOCTYPE book @DTD@>`, since all DocBook DTDs are read alike. */
export function withoutOpenDtd(text: string): string {
  return text.replace(
    /(?<=<!DOCTYPE\s{1,9}\w{1,20}\s{1,9})(?:(?:PUBLIC|SYSTEM)\s+)?@\w+@(?:\s+@\w+@)?(?=\s*[[>])/i,
    (found) => found.replace(/\S/g, ' '),
  )
}

/**
 * Fills those of `names` that have their delimiters. A manual may show `${version}` as an example,
 * so `version` does not fill it.
 */
export function fillInFull(text: string, names: string[], valueFor: ValueFor): string {
  return names
    .filter((name) => DELIMITED.test(name))
    .reduce(
      (filled, name) =>
        filled.replaceAll(
          name,
          (_, at: number) => valueFor(name, () => filled.slice(0, at)) ?? name,
        ),
      text,
    )
}

/**
 * Fills each `@NAME@` that has a value under `NAME` or `@NAME@`. Calls `onUnfilled` for the others,
 * if the build would surely have filled them.
 */
export function fillTemplate(
  { path, text }: { path: string; text: string },
  valueFor: ValueFor,
  onUnfilled: (placeholder: string) => void,
): string {
  if (!text.includes('@')) return text
  return text.replace(PLACEHOLDER, (whole: string, doubled?: string, single = '', at = 0) => {
    const before = (): string => text.slice(0, at)
    const [asWritten, byName] = [valueFor(whole, before), valueFor(doubled ?? single, before)]
    const value = asWritten ?? byName
    // Outside a template or an entity's value, `@NAME@` may be an example in the manual's text.
    const isMeant = (): boolean =>
      (isTemplate(path) && !single.includes('.')) ||
      /<!ENTITY[^>]*$/.test(text.slice(Math.max(at - 300, 0), at))
    if (value === undefined && isMeant()) onUnfilled(whole)
    return value ?? whole
  })
}
