// The parser plugin: one page of DocBook in, mdast out.
import type { Root } from 'mdast'
import { type Plugin, unified } from 'unified'
import type { VFile } from 'vfile'
import { findSettings, withSettingsFile } from './base/settings/file.js'
import { checkOptions, type PageOptions } from './base/settings/options.js'
import { convertSinglePage, readSinglePage, setUpPage, transformsOf } from './pipeline.js'
import { account } from './stages/convert/account.js'
import { createContext, type PageTree } from './stages/convert/index.js'
import { fileFor, nameSources } from './stages/convert/page-file.js'
import { type Page, surroundingsOf } from './stages/layout/layout.js'
import { addHtmlData } from './stages/print/html-data.js'
import { ownNodesToMarkdown } from './stages/print/markdown.js'
import { targetOf } from './targets/index.js'

function parse(xml: string, file: VFile, options: PageOptions): Root {
  const setup = setUpPage(options)
  const { target, messages } = setup
  const { manual, layout } = readSinglePage(
    { xml, path: file.path || options.path },
    setup,
    options.book,
  )
  const context = {
    ...createContext(manual, layout, setup.options, target.lowering, messages),
    tracksPositions: true,
  }
  const page = layout.pages[0] as Page
  const own = fileFor(page)
  const start: PageTree = { type: 'docbookPage', page }
  const tree = unified().use(transformsOf(context, setup)).runSync(start, own) as Root
  account(manual, context, messages, surroundingsOf(manual, layout).otherPages)
  addHtmlData(tree)
  nameSources(file)
  file.messages.push(...messages.all, ...own.messages)
  return tree
}

/**
 * Reads one page of DocBook, with the options of `convertString`. Includes and images are read only
 * if the vfile has a path. Throws a `MigrateError` if the text is malformed.
 */
export const remarkDocbook: Plugin<[(PageOptions | null | undefined)?], string, Root> = function (
  given,
) {
  const own = given ?? {}
  const warnings = checkOptions(own, ['path', 'book'])
  const options: PageOptions = withSettingsFile(own, own.book && findSettings(own.book, own.roots))
  const data = this.data() as { toMarkdownExtensions?: unknown[] }
  data.toMarkdownExtensions ??= []
  data.toMarkdownExtensions.push(ownNodesToMarkdown(options, targetOf(options).dialect))
  this.parser = (xml, file) => {
    file.messages.push(...warnings)
    return parse(xml, file, options)
  }
  if (!options.verify) return undefined
  // The loss check needs our own Markdown of the page, so it converts the page once more.
  return async (_: Root, file: VFile) => {
    const { verifyConversion } = await import('./checks/verify/index.js')
    const conversion = await convertSinglePage(
      { xml: String(file), path: file.path || options.path },
      options,
      options.book,
    )
    file.messages.push(...(await verifyConversion(conversion, options)).findings)
  }
} as Plugin<[(PageOptions | null | undefined)?], string, Root>
