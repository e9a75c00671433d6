// The rules of reading that mdBook and GitHub share.
import type { StateCore } from 'markdown-it'

/** Neither mdBook nor GitHub shows a footnote that nothing cites. */
export function dropUncitedFootnotes(state: StateCore): void {
  const { refs } = (state.env.footnotes ?? {}) as { refs?: Record<string, number> }
  if (!refs) return
  let isDropped = false
  state.tokens = state.tokens.filter(({ type, meta }) => {
    if (type === 'footnote_reference_open') isDropped = refs[`:${meta?.label}`] === -1
    const keeps = !isDropped
    if (type === 'footnote_reference_close') isDropped = false
    return keeps
  })
}

const ALERT = /^\[!(note|tip|important|warning|caution)\](?:\n|$)/i

/** The mark of an alert is no text. It gives the quote its kind. */
export function readAlerts({ tokens }: StateCore): void {
  tokens.forEach((token, index) => {
    const first = token.type === 'blockquote_open' ? tokens[index + 2] : undefined
    const [mark, kind] = (first?.type === 'inline' && ALERT.exec(first.content)) || []
    if (!first || !mark || !kind) return
    first.content = first.content.slice(mark.length)
    token.attrSet('class', kind.toLowerCase())
  })
}
