const CALLOUT_MARK = /[①-⑳㉑-㉟㊱-㊿]/g

/** Text as a browser shows it, whatever the spaces were, less generated callout marks. */
export function spaced(text: string): string {
  return text.replace(CALLOUT_MARK, '').replace(/\s+/g, ' ')
}

/** A listing less callout marks, trailing spaces, blank ends and common indentation. */
export function listingForm(text: string): string {
  const lines = text
    .replace(CALLOUT_MARK, '')
    .split('\n')
    .map((line) => line.trimEnd())
  const filled = lines.filter(Boolean)
  const [first = ''] = filled
  let indent = 0
  while (
    /[ \t]/.test(first.charAt(indent)) &&
    filled.every((line) => line[indent] === first[indent])
  )
    indent++
  return lines
    .slice(lines.findIndex(Boolean), lines.findLastIndex(Boolean) + 1)
    .map((line) => line.slice(indent))
    .join('\n')
}
