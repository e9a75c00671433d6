import { expect, test } from 'vitest'
import { marked } from '../../src/base/model/marks.js'
import { guardLiterals } from '../../src/targets/mdbook/escape.js'
import { book, chapter, convertFiles } from '../support/index.js'
import { LONG } from '../support/reuse.js'

const VARIABLE = marked(0, 'v')

test.each([
  ['a {{#include x}} b {{#title y}}', 'a \\{{#include x}} b {{#title y}}'],
  ['{{#a}}\n{{#b}}', '\\{{#a}}\n\\{{#b}}'],
  ['{{#include\u2028x}}', '\\{{#include\u2028x}}'],
  [`{{ a }} ${VARIABLE}`, `{{ a }} ${VARIABLE}`],
  ['{{ #each}} {{\uFEFF#include x}} {{ # a }}', '{{ #each}} {{\uFEFF#include x}} {{ # a }}'],
  [`{{#a}} ${VARIABLE}\n${VARIABLE}`, `\\{{#a}} v\n${VARIABLE}`],
  [`}} \\{{# ${VARIABLE}`, '}} \\{{# v'],
  [`{${marked(0, '{#a')}}}`, '\\{{#a}}'],
])('%j is guarded', (page, guarded) => {
  expect(guardLiterals(page)).toBe(guarded)
})

test.each([
  '{{ #include x}}',
  '{{\x85\u3000#include x}}',
  '{{#include\x85x',
  '{{\n#include\nx}}',
  '{{ #include x}} {{#a}}',
  '{{#a}} {{#include x\n}}',
])('%j cannot be guarded', (page) => {
  expect(guardLiterals(page)).toBeUndefined()
})

test('a section of an included file is never named like a line', async () => {
  const ids = ['101', '2x']
  const shared = `<section>${ids.map((id) => `<para id="${id}">${LONG}</para>`).join('')}</section>`
  const page = chapter(
    ids.map((id) => `<xi:include href="s.xml" xpointer="${id}"/><para>a</para>`).join(''),
  )
  const { pages, briefs } = await convertFiles(
    { 'm.xml': book(page + page), 's.xml': shared },
    { includes: 'keep', verify: true },
  )
  expect(briefs).toEqual([])
  expect(pages['pump.md'].match(/(?<=s\.md:)[\w-]+/g)).toEqual(['id_101', '2x'])
})
