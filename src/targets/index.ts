// The targets by name. No other code knows their names.

import type { TARGET_NAMES } from '../base/settings/target-names.js'
import { github } from './github/index.js'
import { withManPages } from './lowdown/index.js'
import { mdbook, mdbook05 } from './mdbook/index.js'
import { myst } from './myst/index.js'
import type { BookShape } from './reading/shape.js'
import type { Target } from './target.js'

type TargetName = (typeof TARGET_NAMES)[number]

const BY_NAME: Record<TargetName, Target> = { mdbook, 'mdbook-0.5': mdbook05, github, myst }

/** The order in which targets are tried on a folder: the most distinctive layout first. */
export const TARGETS = [mdbook05, mdbook, myst, github]

interface Choice {
  target?: TargetName
  manHeadings?: boolean
  translations?: string
}

/** Adapts a target for translations and for lowdown's man pages. Sphinx makes man pages itself. */
function asChosen(target: Target, { manHeadings, translations }: Choice): Target {
  const fitted = translations ? { ...target, ...target.translating?.changes } : target
  return manHeadings && target !== myst ? withManPages(fitted) : fitted
}

export function targetOf(choice: Choice): Target {
  return asChosen(BY_NAME[choice.target ?? 'mdbook'], choice)
}

/** The kind of book in a folder, and the target whose Markdown it has, unless the settings name one. */
export function bookIn(
  folder: string,
  settings: Choice,
): { target: Target; shape?: BookShape; sign?: string | undefined } {
  for (const target of TARGETS) {
    const shape = target.findBook(folder)
    if (!shape) continue
    const sign = settings.target ? undefined : shape.sign
    return { target: sign ? asChosen(target, settings) : targetOf(settings), shape, sign }
  }
  return { target: targetOf(settings) }
}
