// Files from which a build makes the real ones, by filling in each @NAME@.
const SUFFIXES = ['.in', '.cmake']
const PLACEHOLDER = /@@([A-Za-z_]\w*)@@|@([A-Za-z_]\w*)@/g

export function isTemplate(path: string): boolean {
  return SUFFIXES.some((suffix) => path.endsWith(suffix))
}

export function templatesOf(path: string): string[] {
  return SUFFIXES.map((suffix) => path + suffix)
}

/** The path of the file that a template makes. Any other path stays. */
export function madeFrom(path: string): string {
  return isTemplate(path) ? path.replace(/\.\w+$/, '') : path
}

/** The placeholders in some text, each with its name. */
export function placeholdersIn(text: string): [placeholder: string, name: string][] {
  return [...text.matchAll(PLACEHOLDER)].map(([whole, doubled, single]) => [
    whole,
    doubled ?? single ?? '',
  ])
}

/** Fills the properties of Maven and Ant. A manual may well show one, so each is named in full. */
export function fillProperties(
  text: string,
  valueFor: (name: string) => string | undefined,
): string {
  return text.replace(/\$\{[\w.-]+\}/g, (property) => valueFor(property) ?? property)
}

/** Fills what has a value, and tells of the rest. `@@NAME@@` is a placeholder in any file. */
export function fillTemplate(
  { path, text }: { path: string; text: string },
  valueFor: (name: string) => string | undefined,
  onUnfilled: (placeholder: string) => void,
): string {
  const takesSingle = isTemplate(path)
  if (!text.includes(takesSingle ? '@' : '@@')) return text
  return text.replace(PLACEHOLDER, (whole: string, doubled?: string, single?: string, at = 0) => {
    const name = doubled ?? (takesSingle ? single : undefined)
    if (name === undefined) return whole
    const value = valueFor(name)
    // Outside a template and an entity's value, it may be what the manual is explaining.
    const isMeant = takesSingle || /<!ENTITY[^>]*$/.test(text.slice(Math.max(at - 300, 0), at))
    if (value === undefined && isMeant) onUnfilled(whole)
    return value ?? whole
  })
}
