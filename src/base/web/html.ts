const ESCAPES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' }

export function escapeHtml(text: string): string {
  return text.replace(/[&<>]/g, (character) => ESCAPES[character] ?? character)
}

/** A start tag. Attributes with no value are left out. */
export function startTag(
  name: string,
  attributes: Record<string, string | undefined> = {},
): string {
  let tag = `<${name}`
  for (const key in attributes) {
    const value = attributes[key]
    if (value === undefined) continue
    const escaped = value.replace(/[&<>"\r\n]/g, (each) => ESCAPES[each] ?? ' ')
    tag += ` ${key}="${escaped}"`
  }
  return `${tag}>`
}

/** A comment that no text can close early. */
export function htmlComment(text: string): string {
  const body = text.trim().replace(/--(!?)>/g, '--$1 >')
  return body.includes('\n') ? `<!--\n${body}\n-->` : `<!-- ${body} -->`
}
