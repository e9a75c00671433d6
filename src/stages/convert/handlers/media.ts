// Images, other media, and embedded MathML and SVG.

import { basename } from 'node:path'
import type { RootContent } from 'mdast'
import { mediaOf } from '../../../base/docbook/vocabulary.js'
import { say } from '../../../base/messages/wording.js'
import { missingMarker } from '../../../base/model/manual.js'
import {
  child,
  children,
  closest,
  descendants,
  type Element,
  isElement,
  isMixed,
  isNamed,
  type Node,
  nonBlank,
  rawText,
  textOf,
  without,
} from '../../../base/model/tree.js'
import { serializeForeign } from '../../../base/web/foreign.js'
import { asMathmlCore } from '../../../base/web/mathml.js'
import { extensionOf, OTHER_MEDIA } from '../../../base/web/media.js'
import { schemeOf, shortAddress } from '../../../base/web/urls.js'
import { container, transparent } from '../handler-parts.js'
import { listing } from '../listing.js'
import { blockTag, link, paragraph, text } from '../mdast/builders.js'
import { toBlocks } from '../mdast/reshape.js'
import { type Rule, rule, type State } from '../state.js'

const OBJECTS = ['imageobject', 'imageobjectco', 'videoobject', 'audioobject']
const DATA = ['imagedata', 'videodata', 'audiodata']

/** Elements that can be reduced to plain words in an image's alt text without loss. */
const NAMES = /^(abbrev|acronym|application|productname|phrase|gui\w+)$/

function isShortText(object: Element): boolean {
  const [only, ...others] = nonBlank(object.children)
  const isOnlyWords = (element: Element): boolean =>
    children(element).every(
      (each) => NAMES.test(each.name) && !Object.keys(each.attributes).length && isOnlyWords(each),
    )
  return !others.length && (!isElement(only) || (only.name === 'phrase' && isOnlyWords(only)))
}

function display(state: State, data: Element, alt: string): RootContent[] {
  const source = data.found?.asset ?? ''
  const { fileref = '' } = data.attributes
  // A page by itself has no folder to put an embedded image in.
  const staysEmbedded = schemeOf(fileref) === 'data' && state.layout.isLone
  const bookPath = staysEmbedded ? undefined : state.layout.assets.get(source)
  const address = bookPath
    ? { url: bookPath, data: { bookPath } }
    : { url: staysEmbedded ? fileref.replace(/\s/g, '') : source }
  const isImage = data.name === 'imagedata' && !OTHER_MEDIA.includes(extensionOf(source))
  if (isImage)
    return state.lower({
      type: 'picture',
      image: { type: 'image', alt, ...address },
      source: data,
      ledger: state.ledger,
    })
  return [{ ...link('', [text(alt || basename(source))]), ...address }]
}

/** What an object holds beside its data, such as callouts and credits. */
function accompanying(object: Element): Node[] {
  return without(object, 'svg:svg', 'mml:math').flatMap((node) =>
    isNamed(node, ...OBJECTS, ...DATA) ? accompanying(node) : [node],
  )
}

/** The `alt` of an equation is the text of its image. */
function equationText({ parent }: Element): Element | undefined {
  return /equation$/.test(parent?.name ?? '') ? child(parent, 'alt') : undefined
}

/** Shows the best of the alternatives. A longer text version is kept, folded away. */
function mediaobject(state: State, element: Element): RootContent[] {
  const objects = children(element, ...OBJECTS)
  const data = objects.flatMap((object) => mediaOf(object, ...DATA))
  const embedded = objects.flatMap((object) => mediaOf(object, 'svg:svg', 'mml:math'))[0]
  const chosen = embedded ? undefined : data.find((each) => each.found?.asset)
  const texts = children(element, 'textobject')
  const short =
    chosen && (child(element, 'alt') ?? texts.find(isShortText) ?? equationText(element))
  const holder = element.parent?.name === 'screenshot' ? element.parent.parent : element.parent
  const figure = holder?.name === 'figure' ? holder : undefined
  const missing = data.find((each) => each.attributes.fileref)?.attributes.fileref

  state.ledger.takeContent(short)
  let shown: RootContent[] = []
  if (embedded) shown = state.one(embedded)
  else if (chosen) shown = display(state, chosen, textOf(short ?? child(figure, 'title')))
  else if (missing) shown = [text(`${missingMarker(shortAddress(missing))} `)]
  const versions = state.all(texts.filter((each) => each !== short))
  const rest = [
    ...without(element, ...OBJECTS, 'textobject').filter((node) => node !== short),
    ...objects.flatMap(accompanying),
  ]
  const tail = state.all(nonBlank(rest))
  const hasBoth = (embedded ?? chosen) && versions.length > 0
  if (element.name === 'inlinemediaobject') {
    return [...shown, ...(hasBoth ? [text(' ('), ...versions, text(')')] : versions), ...tail]
  }
  const summary = blockTag('summary', [paragraph([text(state.label(element, 'textVersion'))])])
  const body = hasBoth ? [blockTag('details', [summary, ...toBlocks(versions)])] : versions
  return [...toBlocks([...shown, ...body]), ...toBlocks(tail)]
}

/** The text of a file, whose lines only a listing can keep. */
function textdata(state: State, element: Element): RootContent[] {
  const isInline = state.spacing !== 'prose' || !rawText(element).trim().includes('\n')
  if (isInline) return state.all(element)
  return listing(
    state,
    element,
    state.spaced('listing', () => state.all(element)),
  )
}

function textobject(state: State, element: Element): RootContent[] {
  return state.all(isMixed(element) ? element : nonBlank(element.children))
}

/** Markdown reads the text between inline tags, so its special characters become references. */
function escapeForMarkdown(value: string): string {
  return value
    .replace(/\s+/g, ' ')
    .replace(/[&<>*_`[\]\\~|$]/g, (each) => `&#${each.charCodeAt(0)};`)
}

function foreign(state: State, element: Element): RootContent {
  const onRemove = (removed: Element): void => {
    const reason = say`<${removed.name}> could run a script or cannot be shown by browsers, so some of its markup is left out`
    state.warn('unsafe-content', reason, removed)
  }
  if (descendants(element, 'mml:apply').length) {
    const reason = 'browsers do not typeset content MathML; rewrite it as presentation MathML'
    state.warn('content-mathml', reason, element)
  }
  // An element that keeps its tag keeps its id, and needs no anchor.
  const onKeep = ({ attributes }: Element): unknown => {
    const source = state.page.anchors.get(attributes.id ?? '')
    return source && closest(source, (each) => each === element) && state.anchors.claim(source)
  }
  const drawn = element.name === 'mml:math' ? asMathmlCore(element) : element
  const value = serializeForeign(drawn, { escapeText: escapeForMarkdown, onRemove, onKeep })
  return { type: 'html', value }
}

export const media: Rule[] = [
  rule(
    'mediaobject inlinemediaobject',
    'The alternative that suits the web, copied into the book: an image, or a link for other media',
    mediaobject,
  ),
  rule(
    [...OBJECTS, ...DATA, 'multimediaparam'].join(' '),
    'An alternative of a media object',
    transparent,
  ),
  rule('textobject', "An image's alternative text; a long one goes in `<details>`", textobject),
  rule('textdata', 'The text of its file', textdata),
  rule('cover', 'Its content, as blocks', container),
  rule(
    'mml:math svg:svg',
    'The same markup without its prefix, less anything that could run',
    foreign,
  ),
]
