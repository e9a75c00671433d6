// Tells by their form which files of a golden folder a conversion may have written.

import { readFileSync } from 'node:fs'
import { join, posix } from 'node:path'
import { addressesIn } from '../../base/web/markdown-links.js'
import { decodeUrl } from '../../base/web/urls.js'
import { inspect } from '../../base/write/folder.js'

/** The generated pages, and the generated files that list them or set the book up. */
export interface Generated {
  pages: string[]
  own: string[]
  /** The addresses of the files that a page includes, by the first group of a pattern. */
  include?: RegExp
}

export function textAt(folder: string, path: string): string {
  return inspect(folder, path)
    ? readFileSync(join(folder, path), 'utf8').replaceAll('\r\n', '\n')
    : ''
}

/** The files that a page links to or shows. */
export function linkedFrom(folder: string, page: string): string[] {
  const text = textAt(folder, page)
  const addresses = [...addressesIn(text), ...(text.match(/(?<=:\{figure\} )\S+/g) ?? [])]
  return addresses.map((address) =>
    posix.join(posix.dirname(page), decodeUrl(address.replace(/#.*/, ''))),
  )
}

/** Some files, and all that they lead to in turn. */
export function closure(start: string[], next: (path: string) => string[]): string[] {
  const found = new Set(start)
  for (const path of found) for (const each of next(path)) found.add(each)
  return [...found]
}
