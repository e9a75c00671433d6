// Takes each page through the stages that unified runs: convert, link and print.
import type { Root } from 'mdast'
import { type Plugin, unified } from 'unified'
import { VFile } from 'vfile'
import { memo } from './base/common/collections.js'
import { displayPath } from './base/common/paths.js'
import type { Messages } from './base/messages/messages.js'
import type { Conversion } from './base/model/conversion.js'
import { unmarked } from './base/model/marks.js'
import type { Options } from './base/settings/options.js'
import { conversionBudget } from './stages/convert/growth.js'
import { createDispatcher } from './stages/convert/handlers/index.js'
import type { Contents } from './stages/convert/index.js'
import { docbookToMdast, type PageTree, summaryTree } from './stages/convert/index.js'
import type { Context } from './stages/convert/state.js'
import { createPage, type Layout, type Page } from './stages/layout/layout.js'
import { rewriteLinks } from './stages/link/index.js'
import { printMarkdown } from './stages/print/markdown.js'
import { dataToMarks, marksToData } from './stages/reuse/marks-as-data.js'
import { targetOf } from './targets/index.js'

export interface RunOptions extends Options {
  outputs?: string[]
  givenEntities?: string[]
  /** Whether the translations must lie inside the input, as they must unless the caller names them. */
  confinesTranslations?: boolean
}

export function createContext(
  layout: Layout,
  size: number,
  options: RunOptions,
  messages: Messages,
): Context {
  const budget = conversionBudget(size)
  return {
    layout,
    settings: options,
    lowering: targetOf(options).lowering,
    messages,
    budget,
    uses: new Set(),
    handle: createDispatcher(options.handlers),
  }
}

function fileFor(page: Page): VFile {
  return new VFile({ path: page.path, data: { docbookPage: page } })
}

/** What the target does to a page's tree once nothing else will change it. */
const lastPass: Plugin<[Context], Root> =
  ({ settings, layout, messages }) =>
  (tree: Root, file: VFile) =>
    targetOf(settings).lastPass?.(tree, {
      element: file.data.docbookPage?.element,
      isLone: layout.isLone,
      warn: (ruleId, reason) => messages.warn(ruleId, reason, file.data.docbookPage?.element),
    })

/** Converts, links and prints the pages one at a time, so that only one tree is in memory. */
export async function printPages(
  context: Context,
  options: RunOptions,
  wanted: Page[] = context.layout.pages,
): Promise<Conversion['pages']> {
  const { layout, messages } = context
  const target = targetOf(options)
  const hasPieces = options.includes === 'keep' || Boolean(options.variables?.length)
  const processor = unified()
    .use(docbookToMdast, context)
    .use(hasPieces ? [marksToData] : [])
    .use(options.remarkPlugins ?? [])
    .use(target.links, layout)
    .use(options.remarkPluginsAfterLinks ?? [])
    .use(lastPass, context)
    .use(hasPieces ? [dataToMarks] : [])
    .use(printMarkdown, options, target.dialect)
  const pages: Conversion['pages'] = []
  const shown = new Map<string, string>()
  for (const page of wanted) {
    options.onProgress?.('converting', pages.length, wanted.length)
    const file = fileFor(page)
    const tree: PageTree = { type: 'docbookPage', page }
    const markdown = String(processor.stringify(await processor.run(tree, file), file))
    for (const message of file.messages) messages.all.push(message)
    const sources = [...page.files]
      .filter(({ text }) => text)
      .map(({ path }) => memo(shown, path, () => displayPath(path)))
    pages.push({
      path: page.path,
      markdown,
      sources: [...new Set(sources)],
      links: file.data.linkCount ?? 0,
    })
  }
  return pages
}

export function printSummary(context: Context, contents: Contents): string {
  const processor = unified()
    .use(rewriteLinks, context.layout)
    .use(printMarkdown, { ...context.settings, wrap: 'none' }, targetOf(context.settings).dialect)
  const file = fileFor(createPage(context.layout.home.element, contents.path))
  const tree = processor.runSync(summaryTree(context, contents), file) as Root
  const markdown = unmarked(String(processor.stringify(tree, file)))
  return contents.finish?.(markdown) ?? markdown
}
