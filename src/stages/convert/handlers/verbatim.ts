// Listings, and prose that keeps its line breaks.

import type { PhrasingContent, RootContent } from 'mdast'
import { isMonospaced } from '../../../base/docbook/vocabulary.js'
import { plainText } from '../../../base/model/markdown.js'
import { children, closest, type Element, isMixed, without } from '../../../base/model/tree.js'
import { joinFields } from '../handler-parts.js'
import { commonIndent, listing } from '../listing.js'
import { paragraph, text } from '../mdast/builders.js'
import { flatten, mapText, toBlocks } from '../mdast/reshape.js'
import { tidy } from '../mdast/spacing.js'
import { type Rule, rule, type State } from '../state.js'
import { withAreaMarks } from './callouts.js'

const NO_BREAK_SPACE = '\u00A0'

function verbatim(state: State, element: Element): RootContent[] {
  const content = state.spaced('listing', () => state.all(without(element, 'info')))
  if (state.spacing === 'listing') return content
  const guess = element.name === 'funcsynopsisinfo' ? 'c' : undefined
  const marked = withAreaMarks(state, element, content)
  return [...state.blocks(children(element, 'info')), ...listing(state, element, marked, guess)]
}

function withHardBreaks(nodes: PhrasingContent[]): PhrasingContent[] {
  return nodes.flatMap((node): PhrasingContent[] => {
    if ('children' in node) return [{ ...node, children: withHardBreaks(node.children) }]
    if (node.type !== 'text') return [node]
    return node.value
      .split('\n')
      .flatMap((line, index): PhrasingContent[] =>
        index ? [{ type: 'break' }, text(line)] : [text(line)],
      )
  })
}

/** Prose that keeps its line breaks and indentation. A blank line starts a paragraph. */
function lines(state: State, element: Element): RootContent[] {
  if (state.spacing !== 'prose') return state.all(element)
  const content = flatten(state.spaced('lines', () => state.all(element)))
  const [start] = content
  // SGML drops the line break after a start tag, but the spaces there still indent the first line.
  if (start?.type === 'text' && /^[ \t]+\S/.test(start.value) && element.name !== 'address')
    start.value = `\n${start.value}`
  const [first = '', ...others] = plainText(content).split('\n')
  // Text that starts on the line of the tag says nothing about how far the rest is indented.
  const indent = commonIndent(element.name === 'address' ? others : [first, ...others])
  const spaced = mapText(content, (value) =>
    value.replace(/\n?[ \t]+/g, (run: string, index: number) => {
      const startsLine = run[0] === '\n'
      if (value[index + run.length] === '\n') return startsLine ? '\n' : ''
      const kept = (startsLine ? run.slice(1 + indent) : run).replaceAll('\t', '    ')
      if (!startsLine) return `${NO_BREAK_SPACE.repeat(kept.length - 1)} `
      const indentsEndTag = index + run.length === value.length && element.children.at(-1) === value
      return `\n${indentsEndTag ? '' : NO_BREAK_SPACE.repeat(kept.length)}`
    }),
  )
  const stanzas: PhrasingContent[][] = [[]]
  const nodes = tidy(withHardBreaks(spaced))
  nodes.forEach((node, index) => {
    if (node.type === 'break' && nodes[index + 1]?.type === 'break') stanzas.push([])
    else stanzas.at(-1)?.push(node)
  })
  return stanzas
    .map(tidy)
    .filter((stanza) => stanza.length)
    .map(paragraph)
}

const RECORDS = /^(affiliation|author|editor|othercredit|publisher|confgroup|org|person|biblio\w+)$/

function address(state: State, element: Element): RootContent[] {
  const inRecord =
    RECORDS.test(element.parent?.name ?? '') ||
    closest(element, ({ name }) => name === 'biblioentry')
  if (inRecord)
    return isMixed(element) ? state.inline(element) : joinFields(state, element.children, ', ')
  const isPacked =
    !isMixed(element) &&
    !element.children.some((node) => typeof node === 'string' && node.includes('\n'))
  return isPacked ? toBlocks(joinFields(state, element.children, ', ')) : lines(state, element)
}

export const verbatimElements: Rule[] = [
  rule(
    'programlisting screen synopsis funcsynopsisinfo classsynopsisinfo synopsisinfo',
    'A fence, character for character; `<pre>` if it holds links, superscripts or deletions',
    verbatim,
  ),
  rule(
    'literallayout',
    'Text with its line breaks; a fence if it is monospaced, or lined up with spaces',
    (state, element) => {
      state.ledger.take(element, 'class')
      return isMonospaced(element) ? verbatim(state, element) : lines(state, element)
    },
  ),
  rule('address', 'Text with its line breaks; one line inside a record such as an author', address),
]
