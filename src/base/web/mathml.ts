// Browsers draw only MathML Core, and pass over the rest without a sign: `mfenced` loses its
// brackets. This says the rest in Core.
import { createElement, type Element, isElement, type Node, rawText } from '../model/tree.js'

/** In the order of Unicode's mathematical alphabets, each of which has 52 letters. */
const ALPHABETS = `bold italic bold-italic script bold-script fraktur double-struck bold-fraktur
  sans-serif bold-sans-serif sans-serif-italic sans-serif-bold-italic monospace`.split(/\s+/)
const FIRST_LETTER = 0x1d400
const LETTERS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz'
/** Unicode had these before it had the alphabets, which have holes in their place. */
const OLDER: Record<string, string> = {
  italic: 'ℎ',
  script: 'ℬℰℱℋℐℒℳℛℯℊℴ',
  fraktur: 'ℭℌℑℜℨ',
  'double-struck': 'ℂℍℕℙℚℝℤ',
}

const LINE = '1px solid'
const stroke = (towards: string): string =>
  `linear-gradient(to ${towards}, transparent 47%, currentColor 47% 53%, transparent 53%)`
const STROKES = new Map([
  ['updiagonalstrike', stroke('bottom right')],
  ['downdiagonalstrike', stroke('top right')],
  ['horizontalstrike', stroke('bottom')],
  ['verticalstrike', stroke('right')],
])
const BORDERS = new Map([
  ['box', `border: ${LINE}`],
  ['roundedbox', `border: ${LINE}; border-radius: 0.3em`],
  ['circle', `border: ${LINE}; border-radius: 50%`],
  ['longdiv', `border-top: ${LINE}; border-left: ${LINE}`],
  ['actuarial', `border-top: ${LINE}; border-right: ${LINE}`],
  ['madruwb', `border-bottom: ${LINE}; border-right: ${LINE}`],
  ...['top', 'bottom', 'left', 'right'].map((side) => [side, `border-${side}: ${LINE}`] as const),
])

function inAlphabet(text: string, variant: string): string {
  const alphabet = ALPHABETS.indexOf(variant)
  if (alphabet < 0) return text
  return text.replace(
    /[a-z]/gi,
    (letter) =>
      [...(OLDER[variant] ?? '')].find((each) => each.normalize('NFKC') === letter) ??
      String.fromCodePoint(FIRST_LETTER + 52 * alphabet + LETTERS.indexOf(letter)),
  )
}

function fenced(element: Element, parts: Element[]): Element {
  const { open = '(', close = ')', separators = ',', ...attributes } = element.attributes
  const operator = (sign = ''): Node[] =>
    sign ? [createElement('mml:mo', element, {}, [sign])] : []
  const signs = [...separators.replace(/\s/g, '')]
  const inside = parts.flatMap((part, index) => [
    ...operator(index ? (signs[index - 1] ?? signs.at(-1)) : ''),
    part,
  ])
  return {
    ...element,
    name: 'mml:mrow',
    attributes,
    children: [...operator(open), ...inside, ...operator(close)],
  }
}

function enclosed(element: Element, parts: Element[]): Element {
  const { notation = 'longdiv', ...attributes } = element.attributes
  const names = notation.trim().split(/\s+/)
  const strokes = names.flatMap((name) => STROKES.get(name) ?? [])
  const styles = [
    ...names.flatMap((name) => BORDERS.get(name) ?? []),
    ...(strokes.length ? [`background: ${strokes.join(', ')}`] : []),
  ]
  if (styles.length) attributes.style = [...styles, 'padding: 0.2em'].join('; ')
  const children = names.includes('radical')
    ? [createElement('mml:msqrt', element, {}, parts)]
    : parts
  return { ...element, name: 'mml:mrow', attributes, children }
}

/** A copy of some MathML that browsers draw as it was meant. `inherited` is the `mathvariant` in force. */
export function asMathmlCore(source: Element, inherited = ''): Element {
  const variant = source.attributes.mathvariant ?? inherited
  const isToken = /^mml:m(i|n|o|text)$/.test(source.name)
  const children = source.children.map((node) =>
    isElement(node) ? asMathmlCore(node, variant) : isToken ? inAlphabet(node, variant) : node,
  )
  const element = { ...source, children }
  const parts = children.filter((node): node is Element => isElement(node) && node.name[0] !== '#')
  // Digits and Greek letters have no alphabet here.
  if (isToken && variant.includes('bold') && /[^a-z\s]/i.test(rawText(source)))
    element.attributes = { style: 'font-weight: bold', ...source.attributes }
  switch (source.name) {
    case 'mml:mfenced':
      return fenced(element, parts)
    case 'mml:menclose':
      return enclosed(element, parts)
    case 'mml:mlabeledtr':
      return { ...element, name: 'mml:mtr', children: [...parts.slice(1), ...parts.slice(0, 1)] }
    case 'mml:ms': {
      const { lquote = '"', rquote = '"', ...attributes } = source.attributes
      return { ...element, name: 'mml:mtext', attributes, children: [lquote, ...children, rquote] }
    }
    default:
      return element
  }
}
