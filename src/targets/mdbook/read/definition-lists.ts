// Definition lists as mdBook reads them. The plugin alone takes any line after one for a term.
import type MarkdownIt from 'markdown-it'
import type { StateBlock } from 'markdown-it'
import definitionLists from 'markdown-it-deflist'

const OTHER_BLOCK = /^(?:(?:[-+*]|\d{1,9}[.)]|#{1,6}) |```|>|<(?:!--|(?:pre|table|[dou]l|div)\b))/

function startOf(state: StateBlock, line: number): string {
  const start = (state.bMarks[line] ?? 0) + (state.tShift[line] ?? 0)
  return state.src.slice(start, Math.min(start + 11, state.eMarks[line] ?? 0))
}

function isDefined(state: StateBlock, line: number): boolean {
  return /^[:~]/.test(startOf(state, line + 1) || startOf(state, line + 2))
}

/** The line of a block that follows the definitions, and would pass for a further term. */
function blockAfter(state: StateBlock, first: number, end: number): number | undefined {
  if (!isDefined(state, first)) return undefined
  for (let line = first + 1; line < end; line++) {
    const start = startOf(state, line)
    const depth = (state.sCount[line] ?? 0) - state.blkIndent
    if (!start || depth > 0 || /^[:~]/.test(start) || !state.isEmpty(line - 1)) continue
    if (depth < 0 || !isDefined(state, line)) return undefined
    if (OTHER_BLOCK.test(start)) return line
  }
  return undefined
}

export function useDefinitionLists(parser: InstanceType<typeof MarkdownIt>): void {
  const { ruler } = parser.block
  const builtIn = new Set(ruler.getRules(''))
  parser.use(definitionLists)
  const plugin = ruler.getRules('').find((rule) => !builtIn.has(rule))
  ruler.at(
    'deflist',
    (state, line, end, isSilent) =>
      plugin?.(state, line, (!isSilent && blockAfter(state, line, end)) || end, isSilent) ?? false,
    { alt: ['paragraph', 'reference', 'blockquote'] },
  )
}
