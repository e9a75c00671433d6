import { words } from '../common/collections.js'
import { COMMENT, type Element, isElement } from '../model/tree.js'
import { startTag } from './html.js'
import { isUnsafeUrl, runsScript } from './urls.js'

/** The MathML and SVG elements that only display. Any other gives up its tags. */
const DISPLAY_ELEMENTS = words(`math semantics annotation maction menclose merror mfenced mfrac mi
  mlabeledtr mmultiscripts mn mo mover mpadded mphantom mprescripts mroot mrow ms mspace msqrt mstyle
  msub msubsup msup mtable mtd mtext mtr munder munderover none
  abs and apply approx arccos arcsin arctan bind bvar card ceiling ci cn compose condition conjugate
  cos cosh csymbol degree determinant diff divide domainofapplication emptyset eq equivalent exists exp
  exponentiale factorial false floor forall gcd geq gt imaginaryi implies in infinity int intersect
  interval inverse lambda lcm leq limit list ln log logbase lowlimit lt matrix matrixrow max mean min
  minus neq not notin or otherwise partialdiff pi piece piecewise plus power product quotient reln rem
  root sep setdiff sin sinh subset sum tan tanh tendsto times transpose true union uplimit vector xor
  svg a circle clipPath defs desc ellipse filter g image line linearGradient marker mask path pattern
  polygon polyline radialGradient rect stop switch symbol text textPath title tspan use`)

/** Elements whose content is code, or that can give a link a script as its address. */
const ACTIVE_ELEMENTS = words('script handler iframe embed object set animate')

function localName(name: string): string {
  return name.slice(name.indexOf(':') + 1)
}

function isActiveAttribute(name: string, value: string): boolean {
  const isAddress = /^(href|src|base|(form)?action)$/i.test(localName(name))
  const isUnsafe = isAddress ? isUnsafeUrl(value) : runsScript(value)
  return /^on/i.test(localName(name)) || (isUnsafe && !/^data:image\/(?!svg)/.test(value))
}

export function isActive(element: Element): boolean {
  return ACTIVE_ELEMENTS.has(localName(element.name).toLowerCase())
}

function hasActiveAttribute(element: Element): boolean {
  return Object.entries(element.attributes).some(([name, value]) =>
    isActiveAttribute(name, value ?? ''),
  )
}

/** Further SVG elements that drawing programs write. They use HTML for labels, too. */
const DRAWING_ELEMENTS =
  words(`style metadata foreignObject view cursor font font-face font-face-src
  font-face-name font-face-uri glyph missing-glyph hkern vkern tref altGlyph flowRoot flowRegion flowPara
  flowSpan flowDiv animateTransform animateMotion animateColor mpath color-profile meshgradient meshrow
  meshpatch hatch hatchpath solidcolor`)
const LABEL_ELEMENTS =
  words(`a b blockquote body br code div em font h1 h2 h3 h4 h5 h6 hr i img li ol p pre
  s small span strike strong style sub sup table tbody td th thead tr u ul`)

/** Whether an element of an SVG file only displays. A browser ignores namespaces that it does not know. */
export function onlyDisplays(element: Element): boolean {
  const name = localName(element.name)
  if (isActive(element) || hasActiveAttribute(element)) return false
  if (element.name.startsWith('html:')) return LABEL_ELEMENTS.has(name)
  return !/^(svg|mml):/.test(element.name) || displays(name) || DRAWING_ELEMENTS.has(name)
}

function displays(name: string): boolean {
  return DISPLAY_ELEMENTS.has(name) || /^fe[A-Z]\w+$/.test(name)
}

export interface ForeignOptions {
  escapeText(text: string): string
  /** Told of each element that loses its tags, its content or an attribute. */
  onRemove(element: Element): void
  onKeep?(element: Element): unknown
  /** Whether this is a file of its own, where a style sheet reaches nothing else. */
  standalone?: boolean
}

/** MathML or SVG as markup without prefixes, less anything that could run. */
export function serializeForeign(element: Element, options: ForeignOptions): string {
  if (element.name === COMMENT) return ''
  const name = localName(element.name)
  const isStyle = name === 'style'
  if (isActive(element) || (isStyle && !options.standalone)) {
    options.onRemove(element)
    return ''
  }
  const content = element.children
    .map((node) => (isElement(node) ? serializeForeign(node, options) : options.escapeText(node)))
    .join('')
  const keepsTag = displays(name) || isStyle
  if (!keepsTag || hasActiveAttribute(element)) options.onRemove(element)
  if (!keepsTag) return content
  options.onKeep?.(element)

  const attributes: Element['attributes'] = {}
  if (options.standalone && name === 'svg') attributes.xmlns = 'http://www.w3.org/2000/svg'
  for (const [key, value = ''] of Object.entries(element.attributes)) {
    const plain = key.replace(/^xlink:(?=href$)|^xml:(?=id$)/, '')
    if (/^(?!xmlns)[a-z][\w-]*$/i.test(plain) && !isActiveAttribute(plain, value)) {
      attributes[plain] = value
    }
  }
  return `${startTag(name, attributes)}${content}</${name}>`
}
