// The directives from which Sphinx learns the order of pages.

import type { RootContent } from 'mdast'
import { pathBetween } from '../../base/common/paths.js'
import { child, textOf } from '../../base/model/tree.js'
import type { PageInProgress } from '../../stages/convert/neutral.js'
import type { Page } from '../../stages/layout/layout.js'
import { groupsUnder } from '../../stages/layout/layout.js'

/** The lists of the pages under the current one. */
export function toctrees(state: PageInProgress, depth: number): RootContent[] {
  const { layout, page: own } = state
  const entryOf = (page: Page): string => {
    // Sphinx takes `self` for this page, and one source suffix off any name.
    const path = pathBetween(own.path, page.path).replace(/(?<!^self|\.md|\.rst)\.md$/, '')
    // Sphinx takes an entry with :// for an outside address. A word joiner hides that.
    const short = textOf(child(page.element, 'titleabbrev')).replaceAll('://', ':\u2060//')
    return short ? `${short} <${path}>` : path
  }
  return groupsUnder(layout, own).map(([volume, pages]): RootContent => {
    const caption = JSON.stringify(`${state.label(own.element, 'volume')} ${volume}`)
    const options = [...(volume ? [`:caption: ${caption}`] : []), `:maxdepth: ${depth}`]
    return {
      type: 'code',
      lang: '{toctree}',
      value: [...options, '', ...pages.map(entryOf)].join('\n'),
    }
  })
}
