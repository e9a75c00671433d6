import { words } from '../model/collections.js'
import { extensionOf, OTHER_MEDIA } from '../model/files.js'
import { isActive } from '../model/foreign.js'
import { ASSET } from '../model/manual.js'
import {
  COMMENT,
  child,
  type Element,
  isElement,
  isMixed,
  type Place,
  textOf,
  walk,
} from '../model/tree.js'
import { decodeUrl, isAbsoluteUrl, isUnsafeUrl } from '../model/urls.js'
import {
  CATALOGUE_DATA,
  isForeignMetadata,
  LISTINGS,
  refnames,
  SHOWN_IN_REFERENCE_INFO,
  volumeOf,
} from '../model/vocabulary.js'
import { listingForm, spaced } from './normal-form.js'

/** A run of text that any faithful conversion shows unbroken. */
export interface Passage {
  text: string
  /** The document that it is in. */
  root: Element
  /** The last tag before it. */
  place: Place
  /** Whether it is all the text of its block, and so starts and ends with whole words. */
  isWhole: boolean
  /** The name of the element that holds it. */
  block: string
  /** Whether the source makes some of it a link. */
  isLinked: boolean
  /** Whether it is a listing that is also compared character for character. */
  isListing: boolean
}

/** Something that must be a link or an image. */
export interface Reference {
  kind: 'id' | 'url' | 'man page' | 'image'
  target: string
  element: Element
  /** How many passages come before it. */
  after: number
}

/** What the source has, worked out from the DocBook tree alone. */
export interface Expected {
  passages: Passage[]
  listings: { form: string; element: Element }[]
  ids: Map<string, Element>
  references: Reference[]
}

/** Inline elements whose text runs on into the text around them, with nothing generated. */
const RUNS_ON = words(`abbrev accel acronym application citetitle classname code command
  computeroutput constant database emphasis envar errorcode errorname errortext exceptionname filename
  firstterm foreignphrase function glossterm guibutton guiicon guilabel guimenu guimenuitem guisubmenu
  hardware interfacename keycap lineannotation link literal markup methodname option package parameter
  phrase productname prompt property replaceable structfield structname subscript superscript symbol
  systemitem token type uri userinput varname wordasword`)
const TEXT_BLOCKS = words('para simpara term title entry td th member')
/** Their parts get separators, even where one is bare text. */
const SERIES = words(
  'citerefentry copyright group keycombo menuchoice revision shortcut simplelist',
)
const NOT_TEXT = words(`${COMMENT} indexterm remark refmeta areaspec mml:math svg:svg`)

function isUnseen(element: Element): boolean {
  const { name, parent } = element
  if (NOT_TEXT.has(name) || CATALOGUE_DATA.has(name) || isForeignMetadata(element)) return true
  if (name.includes(':')) return isActive(element) || name.endsWith(':style')
  return (
    parent?.name === 'info' &&
    parent.parent?.name === 'refentry' &&
    !SHOWN_IN_REFERENCE_INFO.has(name)
  )
}

function runsOn(element: Element): boolean {
  const { name, attributes } = element
  if (!RUNS_ON.has(name) || (name === 'type' && attributes.class)) return false
  const href = attributes['xlink:href']
  if ((attributes.linkend ?? href) === undefined) return name !== 'keycap' || isMixed(element)
  // Text is generated for an empty link, and an address is shown where it cannot be the link.
  const isInner = (node: Element | string): boolean =>
    !isElement(node) || (node.name !== 'link' && runsOn(node))
  return (
    textOf(element) !== '' &&
    element.children.every(isInner) &&
    (!href || href[0] === '#' || isAbsoluteUrl(href))
  )
}

/** The text of a listing, if nothing is generated in it but callout marks. */
function literalText(element: Element): string | undefined {
  let text = ''
  for (const node of element.children) {
    const isSilent =
      isElement(node) && (isUnseen(node) || ['co', 'coref', 'anchor'].includes(node.name))
    const part = !isElement(node)
      ? node
      : isSilent
        ? ''
        : runsOn(node)
          ? literalText(node)
          : undefined
    if (part === undefined) return undefined
    text += part
  }
  return text
}

function referenceOf(element: Element): Pick<Reference, 'kind' | 'target'> | undefined {
  const { name, attributes } = element
  const asset = attributes[ASSET]
  if (asset) {
    const isImage = name === 'imagedata' && !OTHER_MEDIA.includes(extensionOf(asset))
    return isImage ? { kind: 'image', target: attributes.fileref ?? '' } : undefined
  }
  const href = textOf(attributes['xlink:href'])
  const id =
    attributes.linkend ?? attributes.otherterm ?? (href[0] === '#' ? decodeUrl(href.slice(1)) : '')
  if (id) return name === 'footnoteref' || name === 'coref' ? undefined : { kind: 'id', target: id }
  if (href)
    return isAbsoluteUrl(href) && !isUnsafeUrl(href) ? { kind: 'url', target: href } : undefined
  if (name !== 'citerefentry') return undefined
  const target = `${textOf(child(element, 'refentrytitle'))}(${textOf(child(element, 'manvolnum'))})`
  return { kind: 'man page', target }
}

/** `otherPages` is given for a single page, which links to no reference page without an id. */
export function expectationsOf(roots: Element[], otherPages?: Set<Element>): Expected {
  const expected: Expected = { passages: [], listings: [], ids: new Map(), references: [] }
  const manPages = new Set<string>()
  let text = ''
  let place: Place | undefined
  let lastTag: Place | undefined
  let atBlockStart = false
  let root: Element

  function endPassage(block: Element, isListing: boolean, atBlockEnd: boolean): void {
    const passage = spaced(text).trim()
    const isWhole = atBlockStart && atBlockEnd && TEXT_BLOCKS.has(block.name)
    const isLinked = expected.references.at(-1)?.after === expected.passages.length
    if (passage && place)
      expected.passages.push({
        text: passage,
        root,
        place,
        isWhole,
        block: block.name,
        isLinked,
        isListing,
      })
    text = ''
    place = undefined
    atBlockStart = false
  }

  function readContent(
    element: Element,
    block: Element,
    isRunning: boolean,
    isListing: boolean,
  ): void {
    lastTag = element
    const reference = referenceOf(element)
    if (reference)
      expected.references.push({ ...reference, element, after: expected.passages.length })
    for (const node of element.children) {
      if (!isElement(node)) {
        if (!place && /\S/.test(node)) place = lastTag
        text += node
      } else if (isRunning && runsOn(node)) readContent(node, block, true, isListing)
      else if (node.name !== 'indexterm' && node.name !== COMMENT) {
        endPassage(block, isListing, false)
        readBlock(node)
      }
    }
  }

  function readBlock(element: Element): void {
    if (isUnseen(element) || otherPages?.has(element)) return
    const isListing = LISTINGS.has(element.name)
    const form = isListing ? listingForm(literalText(element) ?? '') : ''
    if (form) expected.listings.push({ form, element })
    atBlockStart = true
    readContent(
      element,
      element,
      isListing || TEXT_BLOCKS.has(element.name) || (isMixed(element) && !SERIES.has(element.name)),
      form !== '',
    )
    endPassage(element, form !== '', true)
  }

  for (root of roots) {
    readBlock(root)
    walk(root, (element) => {
      if (otherPages?.has(element)) return false
      const { id } = element.attributes
      if (id && !expected.ids.has(id)) expected.ids.set(id, element)
      if (element.name === 'refentry' && (id || !otherPages)) {
        for (const name of refnames(element)) manPages.add(`${textOf(name)}(${volumeOf(element)})`)
      }
      return true
    })
  }
  // A reference that is dead in the source cannot be alive in the book.
  expected.references = expected.references.filter(({ kind, target }) =>
    kind === 'id' ? expected.ids.has(target) : kind !== 'man page' || manPages.has(target),
  )
  return expected
}
