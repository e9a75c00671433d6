import fc from 'fast-check'
import { expect, test } from 'vitest'
import { convertString } from '../../../src/index.js'
import { chapterContent } from '../../support/documents.js'
import { body, chapter } from '../../support/index.js'
import { runs, target } from '../../support/properties.js'
import { createRenderer } from '../../support/render.js'

test('a width counts the indentation, and breaks no code, short link or term', async () => {
  const xml = `<variablelist><varlistentry><term>one term that is long enough</term><listitem><para>Run
    <command>drip --zone north</command> and see <ulink url="https://a.example">the site</ulink> for
    all of the rest - or 1. not</para></listitem></varlistentry></variablelist>`
  expect((await body(xml, { wrap: 24 })).split('\n')).toEqual([
    '- one term that is long enough\\',
    '  Run',
    '  `drip --zone north`',
    '  and see',
    '  [the site](https://a.example)',
    '  for all of the rest -',
    '  or 1. not',
  ])
})

test('a run of dashes is not left alone on its line', async () => {
  expect(await body(`<para>${'-'.repeat(30)} a b</para>`, { wrap: 20 })).toBe(
    `${'-'.repeat(30)} a\nb`,
  )
})

test('a lone sign does not underline the kind of an alert', async () => {
  const xml = `<note><para>= ${'x'.repeat(30)}</para></note>`
  expect(await body(xml, { wrap: 20, target: 'github' })).toBe(
    `> [!NOTE]\n>\n> =\n> ${'x'.repeat(30)}`,
  )
})

test('a sentence has a line, whatever its abbreviations', async () => {
  const xml =
    '<para>Water it, e.g. Beans. Why?\n(It is dry.) See\nJ. Smith vs. Rain. <literal>a. B</literal> runs.</para>'
  expect((await body(xml, { wrap: 'sentence' })).split('\n')).toEqual([
    'Water it, e.g. Beans.',
    'Why?',
    '(It is dry.)',
    'See J. Smith vs. Rain.',
    '`a. B` runs.',
  ])
})

test.each([20, 'sentence'])('Japanese gains no spaces with %s', async (wrap) => {
  const xml =
    '<para>水をやります。\n毎朝<emphasis>必ず</emphasis>\n水をやります。毎朝必ず水をやります。</para>'
  expect(await body(xml, { wrap })).toBe(
    '水をやります。毎朝*必ず*水をやります。毎朝必ず水をやります。',
  )
})

test('no refilling changes the rendering', async () => {
  const wraps = fc.constantFrom(20, 33, 'sentence')
  const property = fc.asyncProperty(
    chapterContent,
    wraps,
    target,
    async (content, wrap, dialect) => {
      const xml = chapter(content.replaceAll('語', 'x'), 'C', 'id="home"')
      const pages = await Promise.all(
        [wrap, 'keep'].map((each) => convertString(xml, { wrap: each, target: dialect })),
      )
      const [refilled, kept] = pages.map(({ markdown }) =>
        createRenderer(dialect)(markdown).replaceAll('<span></span>', '').replace(/\s+/g, ' '),
      )
      expect(refilled, pages[0].markdown).toBe(kept)
    },
  )
  await fc.assert(property, { ...runs, numRuns: runs.numRuns / 2 })
})

test.each(['\u2028', '\x85', '\u3000'])(
  'a number before %j does not start a line',
  async (space) => {
    expect(await body(`<para>${'x'.repeat(19)} 1.${space} a</para>`, { wrap: 20 })).not.toMatch(
      /\n1/,
    )
  },
)
