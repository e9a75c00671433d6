// Command synopses.

import type { PhrasingContent, RootContent } from 'mdast'
import { plainText } from '../../../base/model/markdown.js'
import {
  children,
  type Element,
  isElement,
  isNamed,
  type Node,
  nonBlank,
  without,
} from '../../../base/model/tree.js'
import { hasStyle2 } from '../../../base/settings/style.js'
import { delimitersOf, isArgument, paddingOf, separatorIn } from '../command-syntax.js'
import { emphasis, inlineCode, paragraph, text } from '../mdast/builders.js'
import { flatten } from '../mdast/reshape.js'
import { oneLine, tidy } from '../mdast/spacing.js'
import { applyLink } from '../references/make-link.js'
import { fragmentMark } from '../references/numbers.js'
import { type Rule, rule, type State } from '../state.js'

const LINE_WIDTH = 60

/** Bare text in a synopsis is typed as it stands, so its words are code. */
function literalWords(value: string): PhrasingContent[] {
  const words = value.replace(/[ \t\n]+/g, ' ')
  const [, before = '', core = '', after = ''] = /^( ?)(.*?)( ?)$/s.exec(words) ?? []
  return [text(before), /^[|[\]{}….]*$/.test(core) ? text(core) : inlineCode(core), text(after)]
}

function convert(state: State, node: Node): PhrasingContent[] {
  return isElement(node) ? flatten(state.one(node)) : literalWords(node)
}

function bracketed(state: State, element: Element, content: PhrasingContent[]): PhrasingContent[] {
  state.ledger.take(element, 'choice', 'rep')
  const [open, close] = delimitersOf(element)
  const [before, after] = paddingOf(element)
  return [text(before + open), ...tidy(oneLine(content, true)), text(close + after)]
}

function arg(state: State, element: Element): PhrasingContent[] {
  return bracketed(
    state,
    element,
    element.children.flatMap((node) => convert(state, node)),
  )
}

function group(state: State, element: Element): PhrasingContent[] {
  let started = false
  const content = nonBlank(element.children).flatMap((node): PhrasingContent[] => {
    const part = tidy(convert(state, node))
    if (isNamed(node, 'sbr')) return [{ type: 'break' }]
    const separator = started && plainText(part) ? separatorIn(element, node) : ''
    started ||= plainText(part) !== ''
    return [text(separator), ...part]
  })
  return bracketed(state, element, content)
}

/** The parts side by side. Long synopses continue on the next line of the Markdown. */
function commandLine(state: State, element: Element, nodes: Node[]): PhrasingContent[] {
  const { sepchar = ' ' } = state.ledger.take(element, 'sepchar')
  const line: PhrasingContent[] = []
  let width = 0
  const parts = nonBlank(nodes)
  for (const [index, node] of parts.entries()) {
    const part = convert(state, node)
    const length = plainText(part).length
    const startsCommand = isNamed(node, 'command') && isArgument(parts[index - 1])
    const wraps = width + length > LINE_WIDTH && sepchar === ' ' && state.settings.wrap !== 'none'
    state.spend(sepchar.length, element)
    if (startsCommand) line.push({ type: 'break' })
    else if (line.length) line.push(text(wraps ? '\n' : sepchar))
    width = wraps || startsCommand || part[0]?.type === 'break' ? length : width + length + 1
    for (const each of part) line.push(each)
  }
  return tidy(line)
}

function cmdsynopsis(state: State, element: Element): RootContent[] {
  const line = commandLine(state, element, without(element, 'synopfragment', 'info'))
  return [
    ...(line.length
      ? [{ ...paragraph(line), data: { keepsLines: hasStyle2(state.settings) } }]
      : []),
    ...state.blocks(children(element, 'synopfragment', 'info')),
  ]
}

function synopfragment(state: State, element: Element): RootContent {
  return paragraph(
    tidy([text(`${fragmentMark(element)} `), ...commandLine(state, element, element.children)]),
  )
}

function synopfragmentref(state: State, element: Element): RootContent[] {
  return [...applyLink(state, element, []), text(' '), emphasis(state.inline(element))]
}

export const commands: Rule[] = [
  rule('cmdsynopsis', 'A line of code and placeholders', cmdsynopsis),
  rule('arg', 'In `[ ]` if optional and `{ }` if required, with `…` if it repeats', arg),
  rule('group', 'Its alternatives, joined by bars, in the same brackets', group),
  rule('synopfragment', 'A line led by a mark such as ①', synopfragment),
  rule('synopfragmentref', "The fragment's mark, as a link, and its own text", synopfragmentref),
]
