// Pages that are read in a repository on GitHub, with no build.

import type { RootContent } from 'mdast'
import { inlineCode } from '../../stages/convert/mdast/builders.js'
import type { Lowering } from '../../stages/convert/neutral.js'
import { ANYWHERE } from '../../stages/layout/names.js'
import { rewriteLinks } from '../../stages/link/index.js'
import { asAlert, commonmark, withAlias } from '../commonmark/lowering.js'
import type { Target } from '../target.js'
import { guardBareUrls, guardRawMarkup } from './escape.js'
import { findBook, generatedIn, navigation } from './folder.js'

/** GitHub would draw these instead of showing their text. */
const DRAWN = { math: 'tex', geojson: 'json', topojson: 'json', mermaid: 'text', stl: 'text' }

const lowering: Lowering = {
  ...commonmark,
  renderer: { lacksSidebar: true },
  // GitHub shows no alert inside another block.
  admonition: (node) => (node.isTopLevel ? asAlert(node) : commonmark.admonition(node)),
  listing: (node) => [withAlias(node, DRAWN)],
  formula({ tex, inline }) {
    if (inline === undefined) return [{ type: 'code', lang: 'math', value: tex }]
    const dollar: RootContent = { type: 'html', value: '$' }
    return [dollar, inlineCode(inline), dollar]
  },
}

export const github: Target = {
  sourceFolder: '',
  places: ANYWHERE,
  nextCommand: 'git add @',
  unusedSettings: [],
  contents: { path: navigation.start, groupDepth: 2 },
  navigation,
  projectFiles: () => new Map(),
  lowering,
  links: rewriteLinks,
  lastPass: guardRawMarkup,
  dialect: { hasHeadingIds: false, hasDollarMath: true, escape: guardBareUrls },
  following: { addresses: [] },
  reading: async () => (await import('./read.js')).reading,
  findBook,
  generatedIn,
}
