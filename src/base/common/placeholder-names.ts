// The names of placeholders, with and without their delimiters.

/** A name in delimiters other than `@`, such as `${version}`, `#DATE#` or `__NAME__`. */
export const DELIMITED = /^(?!@)(?:[^\w\s./]+|__)(\w[\w.-]*?)(?:[^\w\s./]+|__)$/
/** Starts the name of an entity that stands for a placeholder. */
export const ALIAS_START = 'placeholder.'

/** `version` for `${version}`, `@version@` and their alias. Any other name stays. */
export function bareName(name: string): string {
  if (name.startsWith(ALIAS_START)) return name.slice(ALIAS_START.length)
  return DELIMITED.exec(name)?.[1] ?? name.replace(/^@+|@+$/g, '')
}
