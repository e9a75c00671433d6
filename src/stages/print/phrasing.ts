import type { Parents, PhrasingContent } from 'mdast'
import type { Handle, Info, State } from 'mdast-util-to-markdown'
import { unmarked } from '../../base/model/marks.js'

declare module 'mdast-util-to-markdown' {
  interface State {
    /** The type of the sibling whose text comes just before the node being printed. */
    lastPrinted?: string | undefined
  }
}

const NOWHERE = { line: 1, column: 1 }

function between(before: string, after: string): Info {
  return { before, after, now: NOWHERE, lineShift: 0 }
}

const UNKNOWN = between('', '')

function handlerFor(node: PhrasingContent, state: State): Handle & { peek?: Handle } {
  return state.handlers[node.type] ?? state.handle
}

function isLoose(node: PhrasingContent, index: number, nodes: PhrasingContent[]): boolean {
  return node.type === 'text' && (!node.value || (index > 0 && nodes[index - 1]?.type === 'text'))
}

/** Merges adjacent texts and drops empty ones: escaping looks only one character past a text. */
function joinTexts(nodes: PhrasingContent[]): PhrasingContent[] {
  if (!nodes.some(isLoose)) return nodes
  const joined: PhrasingContent[] = []
  for (const node of nodes) {
    const last = joined.at(-1)
    if (node.type !== 'text') joined.push(node)
    else if (last?.type === 'text') last.value += node.value
    else if (node.value) joined.push({ ...node })
  }
  return joined
}

/**
 * Prints inline children between two characters. The library's own loop also searches for the
 * best emphasis markers, which the handlers here settle by themselves in a fraction of the time.
 */
export function phrasing(
  parent: Parents & { children: PhrasingContent[] },
  state: State,
  before: string,
  after: string,
): string {
  const children = joinTexts(parent.children)
  const level = state.indexStack.push(-1) - 1
  let result = ''
  let previous = before
  let lastPrinted: string | undefined
  for (const [index, child] of children.entries()) {
    state.indexStack[level] = index
    const next = children[index + 1]
    const handler = next && handlerFor(next, state)
    const following = handler
      ? (handler.peek ?? handler)(next, parent, state, UNKNOWN).charAt(0)
      : after
    state.lastPrinted = lastPrinted
    const value = handlerFor(child, state)(child, parent, state, between(previous, following))
    result += value
    if (value) lastPrinted = child.type
    const last = value.charAt(value.length - 1)
    previous = (last < ' ' && last !== '\n' ? unmarked(value).slice(-1) : last) || previous
  }
  state.indexStack.pop()
  return result
}
