// Finds the files that media elements name, and chooses among a media object's alternatives.

import { dirname } from 'node:path'
import { listOf } from '../../../base/common/collections.js'
import { displayPath } from '../../../base/common/paths.js'
import { EQUATIONS } from '../../../base/docbook/elements.js'
import { mediaOf, texOf } from '../../../base/docbook/vocabulary.js'
import { say } from '../../../base/messages/wording.js'
import type { Ledger } from '../../../base/model/ledger.js'
import {
  children,
  createElement,
  descendants,
  type Element,
  isElement,
  isNamed,
  type Node,
  nonBlank,
  noteFound,
  without,
} from '../../../base/model/tree.js'
import { extensionOf, isMedia, OTHER_MEDIA, WEB_IMAGES } from '../../../base/web/media.js'
import { isUnsafeUrl, shortAddress } from '../../../base/web/urls.js'
import { isRemote } from '../files/disk.js'
import { Unreadable } from '../files/problem.js'
import type { Findings } from '../include/findings.js'
import { baseFolder } from '../include/request.js'
import type { Includer } from '../include/xinclude.js'
import type { Library } from '../syntax/library.js'
import type { Assets } from './assets.js'
import { searchFor, whyMissing } from './media-search.js'
import { adopt } from './reshape.js'

interface Choice {
  data: Element
  /** Several, if a search found files that differ. */
  paths: string[]
  isSearched?: boolean
}

/** Ranks from here on are formats that a browser does not show, or files that are not there. */
const UNSUITED = 10

const OBJECTS = ['mediaobject', 'inlinemediaobject']

/** What is left of a media object whose TeX is shown. The picture's description becomes a comment. */
function withoutPicture(object: Element, holders: Element[]): Node[] {
  const rest = without(object, 'imageobject').filter(isElement)
  for (const each of rest.filter((each) => each.name === 'textobject' && !holders.includes(each))) {
    each.name = 'meta'
    each.attributes.name = 'alt'
  }
  const anchors = [object, ...mediaOf(object, 'imageobject', 'imagedata')].flatMap((each) =>
    each.attributes.id ? createElement('anchor', each, { id: each.attributes.id }) : [],
  )
  return [...anchors, ...rest]
}

export class MediaLoader {
  /** The equations that are shown from their TeX. */
  readonly typeset: Element[] = []
  /** If set, an image's PDF alternative is copied too. Maps the web image's path to the PDF's. */
  printImages: Map<string, string> | undefined

  constructor(
    private readonly folder: string,
    private readonly library: Library,
    private readonly includer: Includer,
    private readonly findings: Findings,
    private readonly assets: Assets,
    private readonly ledger: Ledger,
  ) {}

  load(element: Element): void {
    const { name } = element
    if (name === 'textdata') this.loadText(element)
    else if (EQUATIONS.has(name)) this.loadEquation(element)
    else if (OBJECTS.includes(name) && !EQUATIONS.has(element.parent?.name ?? ''))
      this.loadObject(element)
  }

  /** An equation whose picture is not there loses nothing if it has TeX, which is shown instead. */
  private loadEquation(equation: Element): void {
    const objects = children(equation, ...OBJECTS)
    const written = texOf(equation)
    const isShown = (data: Element): boolean =>
      data.attributes.fileref !== undefined &&
      [this.stated(data), searchFor(data, this.library)].some(
        (paths) => rank({ data, paths }) < UNSUITED,
      )
    const isDrawn = (): boolean =>
      descendants(equation, 'svg:svg', 'mml:math').length > 0 ||
      descendants(equation, 'imagedata').some(isShown)
    if (written && !isDrawn()) {
      this.typeset.push(equation)
      adopt(
        equation,
        equation.children.flatMap((node) =>
          isNamed(node, ...OBJECTS) ? withoutPicture(node, written.holders) : node,
        ),
      )
    } else for (const object of objects) this.loadObject(object)
  }

  private loadObject(element: Element): void {
    const data = mediaOf(element, 'imagedata', 'videodata', 'audiodata')
    const texts = data.filter((each) => each.attributes.format?.toLowerCase() === 'linespecific')
    for (const each of texts) this.loadText(each)
    if (texts.length) {
      element.name = 'phrase'
      // An image with `format="linespecific"` really includes a text file.
      const others = without(element, 'imageobject').filter(isElement)
      element.children = [...texts, ...others]
      for (const each of texts) each.parent = element
    } else this.loadBest(data)
  }

  private loadText(element: Element): void {
    const { fileref = '' } = element.attributes
    const { includer } = this
    const stated = this.inPlace(fileref, element)
    const standIn = stated ? undefined : includer.standIn(fileref, element)
    const path = standIn ? undefined : (stated ?? includer.locate(fileref, element))
    element.name = 'textdata'
    this.ledger.take(element, 'fileref', 'entityref', 'encoding', 'format')
    noteFound(element, { includedFile: fileref })
    const content = path
      ? [includer.text(path, element)]
      : (standIn ?? includer.gap(fileref, element))
    element.children = [...content, ...nonBlank(element.children)]
  }

  /** A media object offers alternatives. This marks the one that suits the web. */
  private loadBest(alternatives: Element[]): void {
    if (alternatives.some((data) => children(data, 'svg:svg', 'mml:math').length)) return
    const named = alternatives.filter((data) => data.attributes.fileref)
    try {
      const stated = named.map((data) => ({ data, paths: this.stated(data) }))
      const needsSearch = stated.every((choice) => rank(choice) >= UNSUITED)
      const searched = needsSearch
        ? named.map((data) => ({ data, paths: searchFor(data, this.library), isSearched: true }))
        : []
      const [best] = [...stated, ...searched].sort((left, right) => rank(left) - rank(right))
      if (!best) return
      for (const data of alternatives) settle(this.ledger, data, data === best.data)
      this.use(best)
      this.addPrintImage(best, stated)
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error
      this.findings.fail(error)
    }
  }

  private addPrintImage({ data }: Choice, choices: Choice[]): void {
    const web = data.found?.asset
    const print = choices.find(
      ({ paths: [path = ''] }) => extensionOf(path) === 'pdf' && !isRemote(path),
    )
    const [path] = print?.paths ?? []
    if (!this.printImages || !print || !path || !web || web === path || isRemote(web)) return
    this.assets.add(path, print.data)
    this.printImages.set(web, path)
  }

  private use({ data, paths, isSearched }: Choice): void {
    const { fileref = '' } = data.attributes
    const [path, other] = paths
    if (!path || other) {
      const reason = other
        ? say`the image ${shortAddress(fileref)} may be in ${listOf(
            paths.map((each) => displayPath(dirname(each))),
            2,
          )}, so a marker takes its place; pass --root with the right folder`
        : whyMissing(data, this.library)
      this.findings.warnOfGap('missing-image', reason, data)
      return
    }
    if (!isRemote(path)) this.assets.add(path, data)
    noteFound(data, { asset: path })
    if (data.name === 'imagedata' && OTHER_MEDIA.includes(extensionOf(path))) {
      const reason = say`the image ${isRemote(path) ? path : displayPath(path)} is there only as ${extensionOf(path).toUpperCase()}, which browsers do not show, so a link takes its place; convert it to SVG or PNG, under the same name`
      this.findings.warnOfGap('print-image', reason, data)
    }
    if (!isSearched) return
    const isOtherFormat = isMedia(fileref) && extensionOf(fileref) !== extensionOf(path)
    const format = isOtherFormat
      ? `, as .${extensionOf(path)} instead of .${extensionOf(fileref)}`
      : ''
    const reason = say`this image is not where the source says, and is taken from ${displayPath(dirname(path))}${format}`
    this.findings.messages.add('note', 'found', reason, data)
  }

  private stated(data: Element): string[] {
    const { fileref = '' } = data.attributes
    const embedded = data.name === 'imagedata' && this.assets.addEmbedded(data)
    if (embedded) return [embedded]
    if (isRemote(fileref)) return isUnsafeUrl(fileref) ? [] : [fileref]
    // Stylesheets add an extension where there is none.
    const extended = [...WEB_IMAGES, ...OTHER_MEDIA].map((extension) => `${fileref}.${extension}`)
    for (const candidate of isMedia(fileref) ? [fileref] : [fileref, ...extended]) {
      const path = this.inPlace(candidate, data)
      if (path && (isMedia(path) || !this.library.disk.allows(path))) return [path]
    }
    return []
  }

  /** Stylesheets resolve a `fileref` against its own file or the book's, so manuals use both. */
  private inPlace(fileref: string, element: Element): string | undefined {
    const { disk } = this.library
    return disk.find(fileref, baseFolder(element)) ?? disk.find(fileref, this.folder)
  }
}

/** Marks as used the attributes that decided the choice, and all of a losing alternative's. */
function settle(ledger: Ledger, data: Element, isChosen: boolean): void {
  ledger.take(data.parent, 'role', 'outputformat', 'condition')
  if (isChosen) ledger.take(data, 'fileref', 'entityref', 'format')
  else ledger.takeAll(data)
}

function rank({ data, paths: [path, other], isSearched }: Choice): number {
  // Where all are missing, the one to ask for is one that a browser shows.
  if (!path) return OTHER_MEDIA.includes(extensionOf(data.attributes.fileref ?? '')) ? 101 : 100
  if (other) return 90
  const role = data.parent?.attributes.role ?? data.parent?.attributes.outputformat ?? ''
  const suitsRole = /html|web/i.test(role) ? 0 : role ? 2 : 1
  const isPrintFormat = data.name === 'imagedata' && OTHER_MEDIA.includes(extensionOf(path))
  const isOtherFormat =
    isSearched && extensionOf(path) !== extensionOf(data.attributes.fileref ?? '')
  return suitsRole + (isOtherFormat ? 3 : 0) + (isPrintFormat ? UNSUITED : 0)
}
