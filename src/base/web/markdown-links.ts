// The patterns for links in Markdown text, for code that cannot parse it first.

/** An address, which may hold escapes and one level of parentheses. */
const ADDRESS = /(?:\\.|[^\s\\()]|\([^\s()]*\))*/.source

/** The end of an inline link: `](address "title")`. A source, for use in other patterns. */
export const LINK_END = `\\]\\(${ADDRESS}(?: "(?:\\\\.|[^"\\\\])*")?\\)`

/** A whole inline link whose text has no brackets of its own. */
export const LINK = `\\[(?:[^[\\]\\\\]|\\\\.)*${LINK_END}`

/** These match the address alone, each with what a text must hold for it to match. */
export const ADDRESS_FORMS = [
  { sign: '](', pattern: /(?<=(?<!\\)\]\(<?)(?:[^\s()<>\\]|\\.|\([^\s()]*\))+/g },
  { sign: 'href="', pattern: /(?<=<a\b[^<>]*\shref=")[^"]+/g },
  { sign: 'src="', pattern: /(?<=<\w[^<>]*\ssrc=")[^"]+/g },
  { sign: ']:', pattern: /(?<=^\[[^^\]][^\]]*\]:\s*<?)[^\s<>]+/gm },
]

/** The addresses of the links and images in some Markdown, in order. */
export function addressesIn(markdown: string): string[] {
  return ADDRESS_FORMS.flatMap(({ pattern }) => [...markdown.matchAll(pattern)])
    .sort((left, right) => left.index - right.index)
    .map(([address]) => address)
}

const LINK_ENDS = new RegExp(LINK_END, 'g')

/** The text with a space for the end of each inline link. */
export function withoutAddresses(markdown: string, replacement = ' '): string {
  return markdown.replace(LINK_ENDS, replacement)
}
