// Equations: their image or MathML, else their TeX, else their phrase.

import type { RootContent } from 'mdast'
import { texOf } from '../../../base/docbook/vocabulary.js'
import {
  child,
  collapse,
  descendants,
  type Element,
  isBlank,
  isElement,
  isMixed,
  type Node,
  textOf,
} from '../../../base/model/tree.js'
import { htmlComment } from '../../../base/web/html.js'
import { flatten, toBlocks } from '../mdast/reshape.js'
import { type Rule, rule, type State } from '../state.js'
import { leavesOut } from './metadata.js'

function math(state: State, tex: string, isInline: boolean): RootContent[] {
  state.context.uses.add('math')
  // On one line, a comment would hide all that follows it.
  const inline = isInline ? collapse(tex.replace(/(?<!\\)%.*\n/g, '\n')) : undefined
  return state.lower({ type: 'formula', tex, inline })
}

function equation(state: State, element: Element): RootContent[] {
  const isInline = element.name === 'inlineequation'
  const hasImage = descendants(element, 'imagedata').some(({ found }) => found?.asset)
  const isDrawn = hasImage || descendants(element, 'mml:math', 'svg:svg').length > 0
  const written = texOf(element)
  for (const holder of written?.holders ?? []) {
    state.ledger.takeAll(holder)
    state.ledger.takeContent(holder)
  }
  const typeset = isDrawn ? undefined : written
  const alt = child(element, 'alt')

  const convert = (node: Node): RootContent[] => {
    if (!isElement(node))
      return isInline && isBlank(node) && !isMixed(element) ? [] : state.all([node])
    const holders = typeset?.holders.filter((each) => each === node) ?? []
    if (typeset && holders.length)
      return holders[0] === typeset.holders[0]
        ? math(state, [element.found?.macros ?? [], typeset.tex].flat().join(' '), isInline)
        : []
    if (node !== alt) return state.one(node)
    state.ledger.takeContent(alt)
    // Drop `alt` if it is the image's text or repeats `mathphrase`. Otherwise keep it in a comment.
    if (hasImage || state.quoting || textOf(alt) === textOf(child(element, 'mathphrase'))) return []
    if (leavesOut(state, node)) return []
    return isInline
      ? [{ type: 'html', value: htmlComment(`alt: ${textOf(alt)}`) }]
      : state.one(node)
  }
  const content = element.children.flatMap(convert)
  return isInline ? flatten(content) : toBlocks(content)
}

export const equations: Rule[] = [
  rule(
    'equation informalequation inlineequation',
    'Its title in bold, then its image or MathML, else its TeX as [mathematics](output.md#mathematics), else its content',
    equation,
  ),
]
