// The passes over whole trees that settings ask for.

import type { Ledger } from '../../../base/model/ledger.js'
import type { Element } from '../../../base/model/tree.js'
import type { Settings } from '../../../base/settings/declaration.js'
import { hasStyle2 } from '../../../base/settings/style.js'
import { joinWordsOfNames } from './man-names.js'
import { polish } from './polish.js'
import { restyle } from './style/index.js'
import { addSubheadings } from './subheadings.js'

export function tidy(
  roots: Element[],
  handles: Element[],
  settings: Settings,
  ledger: Ledger,
): void {
  for (const root of settings.polish ? roots : []) polish(ledger, root, settings)
  if (settings.manHeadings) roots.forEach(joinWordsOfNames)
  if (settings.subheadings) roots.forEach(addSubheadings)
  if (hasStyle2(settings)) restyle(roots, handles, settings, ledger)
}
