import type { Parents, PhrasingContent } from 'mdast'
import type { Handle, Info, State } from 'mdast-util-to-markdown'

const NOWHERE = { line: 1, column: 1 }

/** The library tracks lines and columns for extensions that wrap text. None does here. */
export const NO_TRACKING: ReturnType<State['createTracker']> = {
  move: (value) => value ?? '',
  shift: () => undefined,
  current: () => ({ now: NOWHERE, lineShift: 0 }),
}

function between(before: string, after: string): Info {
  return { before, after, now: NOWHERE, lineShift: 0 }
}

const UNKNOWN = between('', '')

function handlerFor(node: PhrasingContent, state: State): Handle & { peek?: Handle } {
  return state.handlers[node.type] ?? state.handle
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
  const { children } = parent
  const level = state.indexStack.push(-1) - 1
  let result = ''
  let previous = before
  children.forEach((child: PhrasingContent, index) => {
    state.indexStack[level] = index
    const next = children[index + 1]
    const handler = next && handlerFor(next, state)
    const following = handler
      ? (handler.peek ?? handler)(next, parent, state, UNKNOWN).charAt(0)
      : after
    const value = handlerFor(child, state)(child, parent, state, between(previous, following))
    result += value
    previous = value.charAt(value.length - 1) || previous
  })
  state.indexStack.pop()
  return result
}
