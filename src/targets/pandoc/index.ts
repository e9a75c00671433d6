// What `"man": "pandoc"` adds to a target: a header on each reference page, and the files that build them.
import type { Root, RootContent } from 'mdast'
import { say } from '../../base/messages/wording.js'
import { visit } from '../../base/model/markdown.js'
import { child, closest, type Element, textOf } from '../../base/model/tree.js'
import {
  headerFieldsOf,
  headerLines,
  inheritedCreditsOf,
  manNamesOf,
  OPENING,
  sectionOf,
  withBuildFiles,
} from '../commonmark/man-page.js'
import type { FinishedPage, Target } from '../target.js'
import FILTER from './man.lua?raw'
import SCRIPT from './man.sh?raw'
import { printManOnly, readingManOnly, withOwnFootnotes } from './man-only.js'
import WRITER from './man-roff.lua?raw'

function headerOf(refentry: Element, omitted: string[] | undefined): RootContent {
  const [name = 'untitled', ...aliases] = manNamesOf(refentry)
  const fields = headerFieldsOf(refentry)
  const group = closest(refentry.parent, ({ name }) => /^(reference|part|book)$/.test(name))
  const lines = headerLines({
    name,
    section: sectionOf(refentry),
    aliases: aliases.join(' '),
    ...fields,
    manual: fields.manual || textOf(child(group, 'title')),
    ...inheritedCreditsOf(refentry, omitted),
  })
  return { type: 'html', value: [OPENING, ...lines, '-->'].join('\n'), data: { block: true } }
}

function warnOfDrawings(tree: Root, page: FinishedPage): void {
  visit(tree.children, (node) => {
    if (node.type === 'html' && /^<(math|svg)\b/.test(node.value))
      page.warn(
        'man-page',
        say`a man page shows only the text of MathML or a drawing; check this one`,
      )
  })
}

export function withPandoc(target: Target, omitted: string[] | undefined): Target {
  const files = { 'man.sh': SCRIPT, 'man.lua': FILTER, 'man-roff.lua': WRITER }
  return {
    ...withBuildFiles(target, files),
    manPages: 'pandoc',
    dialect: {
      ...target.dialect,
      handlers: (common) => ({ ...target.dialect.handlers?.(common), directive: printManOnly }),
    },
    lastPass(given, page) {
      const tree = target.lastPass?.(given, page) ?? given
      if (page.element?.name !== 'refentry') return tree
      warnOfDrawings(tree, page)
      const blocks = withOwnFootnotes(tree.children)
      // Front matter, which a plugin may have added, must stay first.
      const [first] = blocks
      const at = first && 'value' in first && isFrontMatter(first) ? 1 : 0
      return { ...tree, children: blocks.toSpliced(at, 0, headerOf(page.element, omitted)) }
    },
    reading: async () => readingManOnly(await target.reading()),
  }
}

function isFrontMatter({ type, value }: { type: string; value: string }): boolean {
  return /^(yaml|toml)$/.test(type) || (type === 'html' && /^(---|\+\+\+)\n/.test(value))
}
