// The targets by name. No other code knows their names.
import type { Target } from '../model/target.js'
import { github } from './github.js'
import { mdbook } from './mdbook.js'
import { mdbook05 } from './mdbook-0.5.js'
import { myst } from './myst.js'

export const TARGET_NAMES = ['mdbook', 'mdbook-0.5', 'github', 'myst'] as const
type TargetName = (typeof TARGET_NAMES)[number]

const TARGETS: Record<TargetName, Target> = { mdbook, 'mdbook-0.5': mdbook05, github, myst }

export function targetOf({ target }: { target?: TargetName }): Target {
  return TARGETS[target ?? 'mdbook']
}
