// Users' handlers do not call `take`, so an attribute counts as used once such a handler reads it.
import { take } from '../../base/docbook/ledger.js'
import { type Element, walk } from '../../base/model/tree.js'

/** Handlers run one at a time and never wait, so one flag serves all conversions. */
let isUserRunning = false

/** Runs a handler, with `isUserRunning` saying whether it is a user's, then restores the flag. */
export function runAs<Result>(isUsers: boolean, handle: () => Result): Result {
  const outer = isUserRunning
  isUserRunning = isUsers
  try {
    return handle()
  } finally {
    isUserRunning = outer
  }
}

export function watchReads(roots: Element[]): void {
  for (const root of roots) {
    walk(root, (element) => {
      if (!Object.keys(element.attributes).length) return
      element.attributes = new Proxy(element.attributes, {
        get(attributes, name) {
          if (isUserRunning && typeof name === 'string') runAs(false, () => take(element, name))
          return Reflect.get(attributes, name)
        },
      })
    })
  }
}
