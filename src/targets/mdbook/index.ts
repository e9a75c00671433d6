// mdBook: what 0.4.52 and 0.5 both read, and what 0.5 adds.

import { isRightToLeft } from '../../base/docbook/labels.js'
import type { BlockTag } from '../../base/model/markdown.js'
import { marked } from '../../base/model/marks.js'
import type { Contents } from '../../stages/convert/index.js'
import type { Lowering } from '../../stages/convert/neutral.js'
import { rewriteLinks } from '../../stages/link/index.js'
import { blockTag } from '../../stages/print/blocks.js'
import type { Dialect } from '../../stages/print/dialect.js'
import { asAlert, asDefinedTerm, commonmark, withAlias } from '../commonmark/lowering.js'
import type { Target } from '../target.js'
import { bookToml, redirectsIn } from './book-toml.js'
import { findBook, findBook05, generatedIn, navigation, places } from './folder.js'
import { mdbookIncludes } from './includes.js'

const lowering: Lowering = {
  ...commonmark,
  findsMathInProse: true,
  listing(node) {
    // mdBook hides lines of `rust` blocks and adds a main function.
    const block = withAlias(node, { rust: 'rs' })
    if (node.piece === undefined || block.type !== 'code') return [block]
    // The directive that includes a listing stands inside its fence.
    return [{ ...block, value: marked(node.piece, block.value) }]
  },
}

const dialect: Dialect = { hasHeadingIds: true, hasDollarMath: false }

const contents: Contents = {
  path: navigation.start,
  title: 'Summary',
  groupDepth: 1,
  numbers: 'written',
}

/**
 * mdbook-i18n-helpers reads a title's bare text as Markdown. One such as `>>` then comes out on
 * several lines, which empties the whole sidebar. An invisible word joiner keeps it a paragraph.
 */
const STARTS_BLOCK = /(?<=^ *(?:- )?\[)(?=[*` ]*\\?(?:>|(?:\\?[`~]){3}))/gm

/** mdbook-i18n-helpers passes over text in an HTML block, and garbles definition lists and alerts. */
const translatable: Partial<Target> = {
  // They take a title that starts with a number for a list.
  contents: {
    ...contents,
    numbers: 'automatic',
    finish: (markdown) => markdown.replace(STARTS_BLOCK, '&NoBreak;'),
  },
  lowering,
  dialect: {
    ...dialect,
    handlers: () => ({
      blockTag: (node: BlockTag, parent, state, info) => blockTag(node, parent, state, info, false),
    }),
  },
}

export const mdbook: Target = {
  sourceFolder: 'src/',
  places,
  builder: { settingsFile: 'book.toml', outputFolder: 'book' },
  nextCommand: 'mdbook serve @',
  unusedSettings: [],
  redirectsIn,
  contents,
  navigation,
  projectFiles: (facts) => new Map([['book.toml', bookToml(facts)]]),
  lowering,
  links: rewriteLinks,
  dialect,
  reuse: mdbookIncludes,
  following: {
    addresses: [
      {
        sign: '{{#',
        pattern: /(?<=(?<!\\)\{\{#include +)[^\s:}]+/g,
        within: 'anywhere',
        isPath: true,
      },
    ],
  },
  translating: {
    // mdBook tells the direction only from a language with no region.
    commandFor: (locale) =>
      `MDBOOK_BOOK__LANGUAGE=${locale}${isRightToLeft(locale) && locale.includes('-') ? ' MDBOOK_BOOK__TEXT_DIRECTION=rtl' : ''} mdbook build @`,
    install: 'cargo install mdbook-i18n-helpers',
    changes: translatable,
    gettext: async () => (await import('./gettext/index.js')).gettext,
  },
  reading: async () => (await import('./read/index.js')).reading,
  findBook,
  generatedIn,
}

export const mdbook05: Target = {
  ...mdbook,
  lowering: { ...lowering, admonition: asAlert, definition: asDefinedTerm },
  reading: async () => (await import('./read/index.js')).reading05,
  findBook: findBook05,
}
