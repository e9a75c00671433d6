// Reads pages as mdBook does.
import type { StateCore } from 'markdown-it'
import { dropUncitedFootnotes, readAlerts } from '../../commonmark/read.js'
import type { Reading } from '../../reading/reading.js'
import { useDefinitionLists } from './definition-lists.js'
import { expandsIncludes, includeExpander } from './includes.js'

function readHeadingIds({ tokens }: StateCore): void {
  tokens.forEach((token, index) => {
    const content = tokens[index + 1]
    const match = token.type === 'heading_open' && /\{([^{}<>\\]*)\}$/.exec(content?.content ?? '')
    if (!content || !match) return
    content.content = content.content.slice(0, match.index).trimEnd()
    const id = /(?:^|\s)#(\S+)/.exec(match[1] ?? '')?.[1]
    if (id) token.attrSet('id', id)
  })
}

export const reading: Reading = {
  extend({ core }) {
    core.ruler.before('inline', 'heading_ids', readHeadingIds)
    core.ruler.push('uncited_footnotes', dropUncitedFootnotes)
  },
  open: (readText) =>
    expandsIncludes(readText('../book.toml')) ? { expand: includeExpander(readText) } : {},
}

export const reading05: Reading = {
  ...reading,
  extend(parser) {
    useDefinitionLists(parser)
    reading.extend(parser)
    parser.core.ruler.before('inline', 'alerts', readAlerts)
  },
}
