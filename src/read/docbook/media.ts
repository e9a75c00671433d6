import { memo } from '../../model/collections.js'
import { extensionOf, isMedia, OTHER_MEDIA, WEB_IMAGES } from '../../model/files.js'
import { ASSET } from '../../model/manual.js'
import {
  children,
  descendants,
  type Element,
  isElement,
  nonBlank,
  without,
} from '../../model/tree.js'
import { isUnsafeUrl } from '../../model/urls.js'
import { isRemote } from '../files/disk.js'
import { Unreadable } from '../files/problem.js'
import type { Findings } from '../include/findings.js'
import { baseFolder, type Includer } from '../include/xinclude.js'
import type { Library } from '../syntax/library.js'
import { cleanSvg } from './svg.js'

/** Reads the files that media elements name. */
export class MediaLoader {
  readonly assets = new Map<string, Uint8Array>()

  constructor(
    private readonly folder: string,
    private readonly library: Library,
    private readonly includer: Includer,
    private readonly findings: Findings,
  ) {}

  load(element: Element): void {
    const { name } = element
    if (name === 'textdata') this.loadText(element)
    else if (name === 'mediaobject' || name === 'inlinemediaobject') {
      const data = descendants(element, 'imagedata', 'videodata', 'audiodata')
      const texts = data.filter((each) => each.attributes.format === 'linespecific')
      for (const each of texts) this.loadText(each)
      if (texts.length) {
        element.name = 'phrase'
        // It is a text inclusion in the guise of an image.
        const others = without(element, 'imageobject').filter(isElement)
        element.children = [...texts, ...others]
        for (const each of texts) each.parent = element
      } else this.loadBest(data)
    }
  }

  private loadText(element: Element): void {
    const { fileref = '' } = element.attributes
    const path = this.find(fileref, element)
    element.name = 'textdata'
    const content = path
      ? [this.includer.text(path, element)]
      : (this.includer.standIn(fileref, element) ?? this.includer.gap(fileref, element))
    element.children = [...content, ...nonBlank(element.children)]
  }

  /** A media object offers alternatives. This marks the one that suits the web. */
  private loadBest(alternatives: Element[]): void {
    if (alternatives.some((data) => children(data, 'svg:svg', 'mml:math').length)) return
    const ranked = alternatives
      .filter((data) => data.attributes.fileref)
      .map((data) => ({ data, path: this.findMedia(data) }))
      .sort((left, right) => rank(left.data, left.path) - rank(right.data, right.path))
    const [best] = ranked
    if (!best) return
    const { data, path } = best
    if (!path) {
      const reason = `the image ${data.attributes.fileref} is missing or is not a known media type, and a marker takes its place; provide the file`
      this.findings.messages.warn('missing-image', reason, data)
      return
    }
    try {
      if (!isRemote(path)) memo(this.assets, path, () => this.read(path, data))
      data.attributes[ASSET] = path
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error
      this.findings.fail(error)
    }
  }

  private read(path: string, data: Element): Uint8Array {
    const bytes = this.library.disk.read(path, data)
    return extensionOf(path) === 'svg' ? cleanSvg(path, bytes, this.library, this.findings) : bytes
  }

  private findMedia(data: Element): string | undefined {
    const { fileref = '' } = data.attributes
    if (isRemote(fileref)) return isUnsafeUrl(fileref) ? undefined : fileref
    // Stylesheets add an extension where there is none.
    const extended = [...WEB_IMAGES, ...OTHER_MEDIA].map((extension) => `${fileref}.${extension}`)
    for (const candidate of isMedia(fileref) ? [fileref] : [fileref, ...extended]) {
      const path = this.find(candidate, data)
      if (path && (isMedia(path) || !this.library.disk.allows(path))) return path
    }
    return undefined
  }

  /** Stylesheets resolve a `fileref` against its own file or the book's, so manuals use both. */
  private find(fileref: string, element: Element): string | undefined {
    const { disk } = this.library
    return disk.find(fileref, baseFolder(element)) ?? disk.find(fileref, this.folder)
  }
}

function rank(data: Element, path: string | undefined): number {
  if (!path) return 100
  const role = data.parent?.attributes.role ?? data.parent?.attributes.outputformat ?? ''
  const suitsRole = /html|web/i.test(role) ? 0 : role ? 2 : 1
  const isPrintFormat = data.name === 'imagedata' && OTHER_MEDIA.includes(extensionOf(path))
  return suitsRole + (isPrintFormat ? 10 : 0)
}
