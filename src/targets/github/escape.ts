// GitHub makes a link of an address in plain text.
import type { Surroundings } from '../../print/escape.js'

const BARE_URL = /(?<![a-z])(?:(?:https?|ftp):\/\/|(?<!\d)www\.)[^\s<]*/gi

/** A bare address runs on to the next space, and would take in any escape or markup before it. */
export function guardBareUrls(value: string, { after, inLabel }: Surroundings): string {
  if (inLabel) return value
  return value.replace(BARE_URL, (url: string, index: number) => {
    const touchesMarkup = index + url.length === value.length && /[^\s<]/.test(after)
    const takesIn = touchesMarkup || /\\|&nbsp;/.test(url)
    return takesIn ? url.replace(/(?<=https?|ftp):(?=\/\/)|(?<=www)\./gi, '\\$&') : url
  })
}
