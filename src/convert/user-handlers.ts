// A user's handler has no ledger to write in, so an attribute counts as used if the handler reads it.
import { take } from '../docbook/ledger.js'
import { type Element, walk } from '../model/tree.js'

/** Handlers run one at a time and never wait, so one flag serves all conversions. */
let isUserRunning = false

/** Runs a handler, and says whose it is until it returns or calls another. */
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
