// A language may keep its own copies of the manual's files, in a folder that mirrors the manual's:
// `de/figures/a.png` beside `C/figures/a.png`.
import { dirname, join, posix } from 'node:path'
import { displayPath, isInside, relativePath } from '../../base/common/paths.js'
import type { Messages } from '../../base/messages/messages.js'
import { say } from '../../base/messages/wording.js'
import type { Files } from '../../base/model/files.js'
import type { Manual } from '../../base/model/manual.js'
import type { Element } from '../../base/model/tree.js'
import { encodeUrlPart } from '../../base/web/urls.js'
import type { Layout } from '../../stages/layout/layout.js'
import { Assets } from '../../stages/read/docbook/assets.js'
import { languageNamed } from '../../stages/read/files/languages.js'
import type { Library } from '../../stages/read/syntax/library.js'
import type { Gettext } from '../../targets/gettext.js'
import type { Catalog, Message } from './catalog.js'
import type { Language } from './load.js'

interface Original {
  manual: Manual
  library: Library
  layout: Layout
  messages: Messages
}

export class OwnFiles {
  readonly images: Files = new Map()
  /** How many files of the language's the book cannot show. */
  gaps = 0
  /** The folder of the manual's first document, which those of the languages mirror. */
  private readonly top: string
  private readonly folders: string[]
  private readonly place: Element

  constructor(
    private readonly original: Original,
    private readonly language: Language,
    catalogs: Catalog[],
  ) {
    this.top = dirname(original.manual.roots[0]?.file.path ?? '')
    const beside = [language.tag, language.tag.replace('-', '_')].map((name) =>
      join(dirname(this.top), name),
    )
    const holders = catalogs.map(({ file }) => dirname(file.path))
    const isNamed = (folder: string): boolean =>
      languageNamed(relativePath(dirname(folder), folder)) !== undefined
    this.folders = [...new Set([...holders, ...beside])].filter(
      (folder) => isNamed(folder) && folder !== this.top,
    )
    this.place = original.layout.home.element
  }

  /** Copies the images as `a.de.png`, and has `messages` show them where the builder does not. */
  addImages(messages: Message[], { findsOwnImages }: Gettext, sourceFolder: string): void {
    const { manual, layout, library } = this.original
    const assets = new Assets(manual.folder, library, this.original.messages)
    for (const [source, path] of layout.assets) {
      const twin = this.twinOf(source)
      if (!twin) continue
      const own = path.replace(/\.\w+$/, `.${this.language.locale}$&`)
      const isShown =
        /\.(svg|png|jpe?g|gif|webp)$/i.test(source) &&
        (findsOwnImages || showInstead(messages, sourceFolder + path, own))
      if (!isShown) {
        this.tell(twin)
        continue
      }
      assets.add(twin, this.place)
      this.images.set(sourceFolder + own, assets.files.get(twin) as Uint8Array)
    }
  }

  /** Included text has no messages, so a language's own version of it cannot be shown. */
  tellOfIncluded(): void {
    const { manual, layout } = this.original
    const roots = new Set(manual.roots.map(({ file }) => file.path))
    const included = layout.pages.flatMap(({ files }) => [...files].map(({ path }) => path))
    for (const path of new Set([...included, ...manual.includedTexts.values()])) {
      const twin = roots.has(path) ? undefined : this.twinOf(path)
      if (twin) this.tell(twin)
    }
  }

  /** The language's copy of a file, if it has one that differs. */
  private twinOf(path: string): string | undefined {
    const { library } = this.original
    if (!this.folders.length || !isInside(this.top, path)) return undefined
    const { disk } = library
    const [own, twin] = [[this.top], this.folders].map((folders) =>
      disk.findAllowed([relativePath(this.top, path)], folders),
    )
    return own && twin && !disk.read(twin, this.place).equals(disk.read(own, this.place))
      ? twin
      : undefined
  }

  private tell(twin: string): void {
    this.gaps++
    const reason = say`${this.language.locale} has its own ${displayPath(twin)}, and its book shows the original's instead; put what it says into the new PO file`
    this.original.messages.warn('translated-file', reason, twin)
  }
}

/** Changes the address of an image in the messages that show it. Returns whether there was one. */
function showInstead(messages: Message[], path: string, own: string): boolean {
  const [from, to] = [path, own].map((each) => encodeUrlPart(posix.basename(each))) as [
    string,
    string,
  ]
  let isShown = false
  for (const message of messages.filter(({ id, isFuzzy }) => !isFuzzy && id.includes(from))) {
    const folder = posix.dirname(message.comments.reference?.split('\n')[0] ?? '')
    const address = encodeUrlPart(posix.relative(`/${folder}`, `/${path}`))
    const text = message.translation || message.id
    const changed = text.replaceAll(
      `](${address})`,
      () => `](${address.slice(0, -from.length)}${to})`,
    )
    if (changed === text) continue
    message.translation = changed
    isShown = true
  }
  return isShown
}
