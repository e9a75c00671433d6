// The targets by name. No other code knows their names.

import type { Root } from 'mdast'
import type { Plugin } from 'unified'
import type { VFile } from 'vfile'
import { type Messages, refuse } from '../base/messages/messages.js'
import type { Reason } from '../base/messages/wording.js'
import type { RunOptions } from '../base/settings/options.js'
import { hasStyle2 } from '../base/settings/style.js'
import type { TARGET_NAMES } from '../base/settings/target-names.js'
import type { BookContext } from '../stages/convert/state.js'
import { github } from './github/index.js'
import { withLowdown } from './lowdown/index.js'
import { mdbook, mdbook05 } from './mdbook/index.js'
import { myst } from './myst/index.js'
import { withPandoc } from './pandoc/index.js'
import type { BookShape } from './reading/shape.js'
import type { Target } from './target.js'

type TargetName = (typeof TARGET_NAMES)[number]

const BY_NAME: Record<TargetName, Target> = { mdbook, 'mdbook-0.5': mdbook05, github, myst }

/** The order in which targets are tried on a folder: the most distinctive layout first. */
export const TARGETS = [mdbook05, mdbook, myst, github]

interface Choice {
  target?: TargetName
  man?: 'pandoc'
  manHeadings?: boolean
  manOmit?: string[]
  translations?: string
  style?: 1 | 2
}

/** Adapts a target for translations and for man pages, unless its builder makes those itself. */
function asChosen(target: Target, choice: Choice): Target {
  const fitted = {
    ...target,
    ...(hasStyle2(choice) && target.inStyle2),
    ...(choice.translations && target.translating?.changes),
  }
  if (target.manPages) return fitted
  if (choice.manHeadings) return withLowdown(fitted)
  return choice.man ? withPandoc(fitted, choice.manOmit) : fitted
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

/** The options less those for man pages that the target's way to them has no use for. */
export function fitToManPages<Given extends RunOptions>(options: Given, target: Target): Given {
  const isLowdown = target.manPages === 'lowdown'
  return {
    ...options,
    ...(!isLowdown && { manHeadings: false }),
    ...((isLowdown || !target.manPages) && { manProfile: undefined, manOmit: undefined }),
  }
}

/** The options less what a book for this target cannot have, of which the user is told. */
export function fitToBook(options: RunOptions, target: Target, messages: Messages): RunOptions {
  if (!target.redirectsIn && options.redirects?.length)
    refuse('usage', 'redirects need mdBook or Sphinx; remove them, or choose another --target')
  if (!target.reuse && (options.includes === 'keep' || options.variables?.length))
    messages.add(
      'note',
      'includes',
      'this target has no includes, so they and the variables are written out',
    )
  if (!target.translating && options.translations)
    messages.warn(
      'translations',
      'this target reads no PO files, so the translations are left out; choose mdBook or Sphinx',
    )
  const fitted = fitToManPages(options, target)
  if ((options.manProfile && !fitted.manProfile) || (options.manOmit && !fitted.manOmit))
    messages.warn(
      'man-page',
      '"manProfile" and "manOmit" have no effect, since they need pandoc or Sphinx; pass --man pandoc, without --man-headings',
    )
  else if (options.man && target.manPages === 'lowdown')
    messages.add('note', 'man-page', '--man-headings is on, so man.sh uses lowdown and not pandoc')
  return {
    ...fitted,
    ...(!target.reuse && { includes: 'copy', variables: [] }),
    ...(!target.translating && { translations: undefined }),
  }
}

/** A plugin for what the target does to a page's tree once nothing else will change it. */
export const lastPassOf: Plugin<[Target, BookContext], Root> =
  (target, { layout, messages }) =>
  (tree: Root, file: VFile) => {
    const element = file.data.docbookPage?.element
    const warn = (ruleId: string, reason: Reason): void => messages.warn(ruleId, reason, element)
    return target.lastPass?.(tree, { element, isLone: layout.isLone, warn })
  }
