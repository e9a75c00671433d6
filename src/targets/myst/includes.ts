// MyST's `include`, `literalinclude` and substitutions.
import type { PlacedPiece, Reuse } from '../../stages/reuse/reuse.js'

const variableName = (name: string): string =>
  name
    .replace(/\.txt$/, '')
    .replace(/\W/g, '_')
    .replace(/^(?=\d|env$)/, '_')

const ONLY_MARKERS = /^(?:[ >]|(?:[-*+:]|\d+[.)]|\[\^\w+\]:) )*$/
/** The paragraph's next line, or the definition that makes a term of it. */
const GOES_ON = /^\n[ >]*(?![ >\n]|$|:::|(?:[-*+]|\d+[.)])\s)|^\n[ >]*\n[ >]*: /

/** A substitution that has the first line of a block to itself is a block, whatever follows. */
function wouldCutParagraph({ lead, isBelowGap, following }: PlacedPiece): boolean {
  const opensBlock = ONLY_MARKERS.test(lead) && (isBelowGap || /[^ >]/.test(lead))
  return opensBlock && GOES_ON.test(following)
}

export const mystIncludes: Reuse = {
  listingText: (fence) => fence.split('\n').slice(1, -1).join('\n'),
  variableName,
  // An included list item would become a separate list, and `% start` or `% end` in the text would
  // be read as a section marker.
  canInclude: ({ piece, text, lead }) =>
    piece.kind === 'variable'
      ? !/[{\\]$/.test(lead)
      : lead === '' && !/^([-*+]|\d+[.)]) |% (start|end)/.test(text),
  // Paths start from the top, since Sphinx would read one in an included file from the page's folder.
  // The line break in a marker keeps it from matching this very directive.
  directive(placed, { path, section }) {
    const { piece, text } = placed
    if (piece.kind === 'variable')
      return `{{ ${variableName(piece.name)} }}${wouldCutParagraph(placed) ? '<span></span>' : ''}`
    const language = /^[`~]+(.*)/.exec(text)?.[1]
    const lines =
      piece.kind === 'listing'
        ? [`{literalinclude} /${path}`, ...(language ? [`:language: ${language}`] : [])]
        : [
            `{include} /${path}`,
            ...(section
              ? [`:start-after: "% start ${section}\\n"`, `:end-before: "\\n% end"`]
              : []),
          ]
    return `\`\`\`${lines.join('\n')}\n\`\`\``
  },
  sectionName: (name) => name,
  section: (name, text) => `% start ${name}\n\n${text}\n\n% end`,
  guardLiterals: (markdown) => markdown,
}
