// Each rule of escaping at its edge: what must get a backslash, and what must not.
import { expect, test } from 'vitest'
import { decodeUrl, encodeUrlPart, schemeOf } from '../../../src/base/web/urls.js'
import { withoutScripts } from '../../../src/stages/convert/addresses.js'
import { escapeText } from '../../../src/stages/print/escape.js'

const MIDLINE = {
  before: ' ',
  after: ' ',
  inLabel: false,
  inHeading: false,
  isOneLine: false,
  hasMath: false,
}

test.each([
  ['a\\', { after: '' }, 'a\\\\'],
  ['a\\\u00A0b', {}, 'a\\\\&nbsp;b'],
  ['a\\b', {}, 'a\\b'],
  ['a ~ b~c~', {}, 'a ~ b\\~c\\~'],
  ['<12@example.org>', {}, '\\<12@example.org>'],
  ['<1 @', {}, '<1 @'],
  [`<${'1'.repeat(90)}@example.org>`, {}, `\\<${'1'.repeat(90)}@example.org>`],
  ['a & b; &amp;', {}, 'a & b; \\&amp;'],
  ['Stop!', { after: '[' }, 'Stop\\!'],
  ['Stop! [a]', { after: '[' }, 'Stop! [a]'],
  ['Stop![', { after: '' }, 'Stop!['],
  ['[x] [y] [a^]', {}, '\\[x] [y] [a^]'],
  ['(a)', { before: ']' }, '\\(a)'],
  ['a (b)', { before: ']' }, 'a (b)'],
  ['1.', { before: '\n', after: ' ' }, '1\\.'],
  ['1.', { before: '\n', after: '' }, '1\\.'],
  ['1.', { before: '\n', after: '`' }, '1.'],
  ['==', { before: '\n', after: '' }, '\\=='],
  ['  \t a', { before: '\n' }, 'a'],
  ['a\nb', { isOneLine: true }, 'a b'],
  ['a__ ', {}, 'a\\_\\_ '],
])('%j among %j', (text, where, expected) => {
  expect(escapeText(text, { ...MIDLINE, ...where })).toBe(expected)
})

test('a long text is escaped throughout, and once', () => {
  expect(escapeText('a*'.repeat(70_000), MIDLINE)).toBe('a\\*'.repeat(70_000))
})

test.each([
  [{ type: 'image', url: 'data:image/png;base64,AA', alt: 'a' }, 'image'],
  [{ type: 'image', url: 'data:text/html,data:image/', alt: 'a' }, 'text'],
  [{ type: 'link', url: 'data:image/svg+xml,a', children: [{ type: 'text', value: 'a' }] }, 'text'],
  [{ type: 'link', url: 'data:a.txt', data: { bookPath: true }, children: [] }, 'link'],
  [{ type: 'definition', url: 'javascript:a', data: { bookPath: true } }, ''],
])('the address of %j', (node, left) => {
  const types = withoutScripts([node], () => {}).map(({ type }) => type)
  expect(types.join()).toBe(left)
})

test('addresses are read and written byte for byte', () => {
  expect(schemeOf('a/javascript:b')).toBeUndefined()
  expect(decodeUrl('%C3%A9 %FF')).toBe('é %FF')
  expect(encodeUrlPart('a b?c')).toBe('a%20b%3Fc')
})
