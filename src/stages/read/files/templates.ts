// Files from which a build makes the real ones, by filling in each @NAME@.
const SUFFIXES = ['.in', '.cmake', '.in.in']
const PLACEHOLDER = /@@([A-Za-z_]\w*)@@|@([A-Za-z_]\w*(?:\.\w+)*)@/g
const PROPERTY = /\$\{[A-Za-z][\w.-]*\}/
const ANY_PLACEHOLDER = new RegExp(`${PLACEHOLDER.source}|${PROPERTY.source}`, 'g')

/** All that looks like `@NAME@` or `${name}`. */
export function placeholdersIn(text: string): string[] {
  return (text.includes('@') || text.includes('${') ? text.match(ANY_PLACEHOLDER) : null) ?? []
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
 * Fills Maven and Ant properties. A manual may show one as an example, so the user must name it in
 * full: `${version}`, not `version`.
 */
export function fillProperties(
  text: string,
  valueFor: (name: string) => string | undefined,
): string {
  return text.replace(/\$\{[\w.-]+\}/g, (property) => valueFor(property) ?? property)
}

/**
 * Fills each `@NAME@` that has a value under `NAME` or `@NAME@`. Calls `onUnfilled` for the others,
 * if the build would surely have filled them.
 */
export function fillTemplate(
  { path, text }: { path: string; text: string },
  valueFor: (name: string) => string | undefined,
  onUnfilled: (placeholder: string) => void,
): string {
  if (!text.includes('@')) return text
  return text.replace(PLACEHOLDER, (whole: string, doubled?: string, single = '', at = 0) => {
    const [asWritten, byName] = [valueFor(whole), valueFor(doubled ?? single)]
    const value = asWritten ?? byName
    // Outside a template or an entity's value, `@NAME@` may be an example in the manual's text.
    const isMeant = (): boolean =>
      (isTemplate(path) && !single.includes('.')) ||
      /<!ENTITY[^>]*$/.test(text.slice(Math.max(at - 300, 0), at))
    if (value === undefined && isMeant()) onUnfilled(whole)
    return value ?? whole
  })
}
