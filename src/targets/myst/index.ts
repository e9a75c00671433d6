// A Sphinx project, in the Markdown of myst-parser.

import type { Root, RootContent } from 'mdast'
import type { Dialect } from '../../stages/print/dialect.js'
import type { FinishedPage, Target } from '../target.js'
import { confPy, redirectsIn } from './conf.js'
import { findBook, generatedIn, navigation, places } from './folder.js'
import { guarded } from './guard.js'
import { mystIncludes } from './includes.js'
import { withJoinedEntries } from './index-entries.js'
import { lowering, loweringInStyle2 } from './lowering.js'
import { withNativeNodes } from './native.js'
import { joinMyst, mystBlocks } from './print/blocks.js'
import { escapeForMyst, UNSAFE } from './print/escape.js'
import { mystInlines } from './print/inline.js'
import { useReferences } from './references.js'
import { restructured } from './restructure.js'
import './nodes.js'

const dialect: Dialect = {
  hasHeadingIds: false,
  hasDollarMath: false,
  escape: escapeForMyst,
  unsafe: UNSAFE,
  handlers: (common) => ({ ...mystBlocks(common), ...mystInlines(common) }),
  join: joinMyst,
}

function finished(tree: Root, page: FinishedPage): RootContent[] {
  return restructured(withNativeNodes(guarded(tree).children, page))
}

export const myst: Target = {
  sourceFolder: '',
  places,
  builder: { settingsFile: 'conf.py', outputFolder: '_build' },
  nextCommand: 'sphinx-build -M html @ @/_build',
  unusedSettings: ['unnumbered', 'fold', 'man'],
  redirectsIn,
  hasPrintImages: true,
  manPages: 'builder',
  navigation,
  projectFiles: (facts) => new Map([['conf.py', confPy(facts)]]),
  lowering,
  links: useReferences,
  lastPass: (tree, page) => ({ ...tree, children: finished(tree, page) }),
  dialect,
  inStyle2: {
    lowering: loweringInStyle2,
    lastPass: (tree, page) => ({ ...tree, children: withJoinedEntries(finished(tree, page)) }),
    dialect: { ...dialect, hasTightTerms: true },
  },
  reuse: mystIncludes,
  following: {
    addresses: [
      { sign: ':::', pattern: /(?<=^:{3,}\{(?:figure|image)\} ).+/g, isPath: true },
      {
        sign: '',
        pattern: /(?<=<)[^<>]+(?=>$)|^[^:<][^<]*$/g,
        within: 'pageList',
        isPath: true,
        extension: '.md',
      },
    ],
    pageList: '{toctree}',
    hasGlobalNames: true,
  },
  translating: {
    commandFor: (locale) => `sphinx-build -M html @ @/_build -D language=${locale}`,
    gettext: async () => (await import('./gettext.js')).gettext,
  },
  reading: async () => (await import('./read/index.js')).reading,
  findBook,
  generatedIn,
}
