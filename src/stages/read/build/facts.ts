// What one build file says, in the same terms for every build tool.

/** In a value, `${name}` is another variable, and any other `$` is something that only a run would give. */
export const UNKNOWN = '$'

/** The key that is set in the profile of the man pages. */
export const FOR_MAN = '#man'

/** The values that one edition keeps, by profiling attribute. */
export type Profile = Record<string, string | undefined>

export interface Facts {
  /** The file without its comments. */
  code: string
  /** The project's own are `project.name` and `project.version`. */
  variables?: [name: string, value: string][]
  /** The text that is replaced in the manual, and what takes its place. */
  replacements?: [placeholder: string, value: string][]
  /** One for each edition that the file builds. */
  editions?: Profile[]
}

export const reference = (name: string): string => `\${${name}}`

/** The groups of each match, with an empty string for one that took no part. */
export function matchesOf(text: string, pattern: RegExp): string[][] {
  return [...text.matchAll(pattern)].map((match) => match.slice(1).map((group) => group ?? ''))
}

/** Takes out each `#` comment that starts a word and stands outside quotes. */
export function withoutHashComments(text: string): string {
  return text.replace(/("[^"\n]*"|'[^'\n]*')|(?<!\S)#.*/g, (_, quoted = '') => quoted)
}

/** A value of the shell or of Make, with its references in our form. */
export function shellValue(written: string): string {
  return written
    .trim()
    .replace(/^(["'])(.*)\1$/, '$2')
    .replace(/\$\((\w+)\)|\$(\w+)|@(\w+)@/g, (_, made, bare, filled) =>
      reference(made ?? bare ?? filled),
    )
    .replace(/`/g, UNKNOWN)
}

export function shellAssignments(code: string): [string, string][] {
  const pattern = /^[ \t]*(?:export[ \t]+)?([A-Za-z_]\w*)=("[^"\n]*"|'[^'\n]*'|\S*)/gm
  return matchesOf(code, pattern).map(([name = '', value = '']) => [name, shellValue(value)])
}

/** The arguments of each call of a function. Commas inside brackets or `quotes` part nothing. */
export function callsOf(code: string, name: string, quotes = ''): string[][] {
  return [...code.matchAll(new RegExp(`(?<!\\w)(?:${name})\\s*\\(`, 'g'))].map((call) => {
    const [start, values] = [call.index + call[0].length, ['']]
    let [depth, quote] = [0, '']
    for (const character of code.slice(start, start + 2000)) {
      if (quote) quote = character === quote ? '' : quote
      else if (quotes.includes(character)) quote = character
      else depth += Number('([{'.includes(character)) - Number(')]}'.includes(character))
      if (depth < 0) break
      if (character === ',' && !depth && !quote) values.push('')
      else values[values.length - 1] += character
    }
    return values.map((value) => value.trim())
  })
}

/** A pattern that matches this very text. */
export const literally = (text: string): string => text.replace(/\W/g, '\\$&')
