// What style 2 changes in a page's mdast, once its handlers have run.

import type { RootContent } from 'mdast'
import type { State } from '../state.js'
import { withFirstAutolinks } from './autolinks.js'
import { dropSlugIds, keepContestedId, withContents } from './headings.js'
import { withPipeTables } from './pipe-tables.js'

export function restyled(body: RootContent[], state: State): RootContent[] {
  const { renderer = {} } = state.context.lowering
  const blocks = withFirstAutolinks(withPipeTables(body, renderer.hasBlockCells === true))
  if (!state.layout.isLone) keepContestedId(blocks, state.page.element.attributes.id)
  // A translated heading gets another slug, so links need the id.
  if (!state.settings.translations)
    dropSlugIds(blocks, renderer.needsLabels ? state.context.referenced() : undefined)
  return renderer.lacksSidebar && !state.layout.isLone ? withContents(blocks, state) : blocks
}
