// MyST's `include`, `literalinclude` and substitutions.
import type { Reuse } from '../../reuse/reuse.js'

const variableName = (name: string): string =>
  name
    .replace(/\.txt$/, '')
    .replace(/\W/g, '_')
    .replace(/^(?=\d|env$)/, '_')

export const mystIncludes: Reuse = {
  listingText: (fence) => fence.split('\n').slice(1, -1).join('\n'),
  variableName,
  // An included item would be a list of its own.
  canInclude: ({ piece, text, lead }) =>
    piece.kind === 'variable'
      ? !/[{\\]$/.test(lead)
      : lead === '' && !/^([-*]|\d+\.) |% (start|end)\b/.test(text),
  // Paths start from the top, since Sphinx would read one in an included file from the page's folder.
  // The line break in a marker keeps it from matching this very directive.
  directive({ piece, text }, { path, section }) {
    if (piece.kind === 'variable') return `{{ ${variableName(piece.name)} }}`
    const language = /^`+(.*)/.exec(text)?.[1]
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
  section: (name, text) => `% start ${name}\n\n${text}\n\n% end`,
  guardLiterals: (markdown) => markdown,
}
