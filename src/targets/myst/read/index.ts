// Reads pages as Sphinx does.

import { posix } from 'node:path'
import type { PageOutline } from '../../reading/outline.js'
import type { Reading } from '../../reading/reading.js'
import { readMystToken } from './directives.js'
import { IncludedFiles } from './included.js'
import { unquoted } from './options.js'
import { useMyst } from './syntax.js'

const BUILT_IN_NAMES = /^#(genindex|search)$/

/** The plain strings among the `myst_substitutions` of a conf.py, which is not run. */
function substitutionsIn(conf = ''): Map<string, string> {
  const table = /^myst_substitutions = \{$(.*?)^\}/ms.exec(conf)?.[1] ?? ''
  const pairs = table.matchAll(/^\s*["'](\w+)["']: *(?:(".*")|'(.*)'),?\s*$/gm)
  return new Map(
    [...pairs].map(([, name = '', double, single = '']) => [
      name,
      double ? unquoted(double) : single,
    ]),
  )
}

/** Makes each link to a reference name one to the page that has it. */
function followReferences(pages: PageOutline[]): void {
  const holders = new Map(
    pages.flatMap((page) => [...page.globalAnchors].map((name) => [name, page])),
  )
  const paths = new Set(pages.map(({ path }) => path))
  for (const page of pages) {
    page.links = page.links.filter(({ href }) => !BUILT_IN_NAMES.test(href))
    for (const link of page.links) {
      // Sphinx also resolves a bare name: as a label, or else as a page.
      if (link.kind === 'link' && holders.has(link.href)) link.href = `#${link.href}`
      else if (
        link.kind === 'link' &&
        paths.has(`${posix.join(posix.dirname(page.path), link.href)}.md`)
      )
        link.href += '.md'
      const name = link.href.slice(1)
      const holder =
        link.href[0] === '#' && !page.globalAnchors.has(name) ? holders.get(name) : undefined
      if (holder) link.href = posix.relative(posix.dirname(page.path), holder.path) + link.href
    }
  }
}

export const reading: Reading = {
  extend: useMyst,
  open(readText) {
    const project = { values: substitutionsIn(readText('conf.py')), files: new IncludedFiles() }
    return { readToken: (token, page) => readMystToken(token, page, project) }
  },
  finish: followReferences,
}
