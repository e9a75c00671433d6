// The built-in handlers, for the handlers of users to wrap.
import type { RootContent } from 'mdast'
import { listed } from '../../base/common/collections.js'
import {
  BUILT_IN,
  type Element,
  type HandlerState,
  type WithBuiltIn,
} from '../../base/model/handler.js'
import { builtInNames } from './handlers/index.js'

type DefaultHandler = (state: HandlerState, element: Element) => RootContent[]

function handlerFor(name: string): DefaultHandler {
  return (state, element) => listed((state as HandlerState & WithBuiltIn)[BUILT_IN](name, element))
}

/** By DocBook 5 element name. Each takes the state that your handler was given, and returns a list of nodes. */
export const defaultHandlers: Readonly<Record<string, DefaultHandler>> = Object.freeze(
  Object.fromEntries(builtInNames().map((name) => [name, handlerFor(name)])),
)
