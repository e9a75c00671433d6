import { expect, test } from 'vitest'
import { convertString } from '../../../src/index.js'
import { body, convertFiles, para, table, ulink } from '../../support/index.js'
import { REUSING, SHARING } from '../../support/reuse.js'

function extending(extension) {
  return function () {
    this.data('toMarkdownExtensions', [...(this.data('toMarkdownExtensions') ?? []), extension])
  }
}
const printed = (xml, plugin, options) => body(xml, { ...options, remarkPlugins: [plugin] })

test.each([
  [{ character: '@' }, para('a@b*'), 'a\\@b\\*'],
  [{ character: '*' }, para('a*b * c'), 'a\\*b \\* c'],
  [{ character: ':', after: '\\w+:' }, para('a :b: c: d'), 'a \\:b: c: d'],
  [{ character: '%', atBreak: true }, para('%a %b\n%c'), '\\%a %b\n\\%c'],
  [{ character: 'é', before: 'f' }, para('café é'), 'caf&#xE9; é'],
  [{ character: '@', inConstruct: 'emphasis' }, para('@ <emphasis>a@a</emphasis>'), '@ *a\\@a*'],
  [
    { character: '@', notInConstruct: ['link'] },
    para(`@ ${ulink('https://a.example/@', '@')}`),
    '\\@ [@](https://a.example/@)',
  ],
  [{ character: '|' }, table('<entry>|</entry>'), '|    |\n| -- |\n| \\| |'],
])('the unsafe pattern %j is followed', async (pattern, xml, markdown) => {
  expect(await printed(xml, extending({ unsafe: [pattern] }))).toBe(markdown)
})

test.each(['mdbook', 'myst'])('handlers for standard nodes are followed in %s', async (target) => {
  const handlers = {
    emphasis: (node, _, state, info) => `<i>${state.containerPhrasing(node, info)}</i>`,
    code: (node) => `CODE ${node.value}`,
  }
  const xml = `${para('a <emphasis>b*</emphasis>')}<screen>c</screen>`
  for (const plugin of [extending({ extensions: [{ handlers }] }), { settings: { handlers } }])
    expect(await printed(xml, plugin, { target, wrap: 40, includes: 'keep' })).toBe(
      'a <i>b\\*</i>\n\nCODE c',
    )
})

test('a handler for text keeps the escapes of the target', async () => {
  const handlers = { text: (node, _, state, info) => state.safe(node.value, info) }
  expect(await printed(para('{{ a }}'), extending({ handlers }), { target: 'myst' })).toMatch(
    /^\\\{\{ a/,
  )
})

test.each([
  [{ bullet: '*' }, `<itemizedlist><listitem>${para('a')}</listitem></itemizedlist>`, '* a'],
  [{ emphasis: '_' }, para('<emphasis>a</emphasis> b<emphasis>c</emphasis>'), '_a_ b<em>c</em>'],
  [{ strong: '_' }, para('<emphasis role="bold">a</emphasis>'), '__a__'],
  [{ fence: '~' }, '<screen language="c">a</screen>', '~~~c\na\n~~~'],
  [{ fences: false }, '<screen>a</screen><screen language="c">b</screen>', 'a\n\n```c\nb\n```'],
  [
    { setext: true },
    '<section id="s"><title>1. A</title></section>',
    'Pump\n====\n\n1\\. A {#s}\n-----',
  ],
  [{ closeAtx: true }, '<section><title>A</title></section>', '# Pump #\n\n## A ##'],
  [
    { resourceLink: true },
    para(ulink('https://a.example', '')),
    '[https://a.example](https://a.example)',
  ],
  [
    { quote: "'" },
    para('<link xlink:href="https://a.example" xlink:title="b\'">a</link>'),
    "[a](https://a.example 'b\\'')",
  ],
])('the settings %j are followed', async (settings, xml, markdown) => {
  expect(await printed(xml, { settings })).toBe(markdown)
})

test.each(['mdbook', 'myst'])('a plugin sees no control character in %s', async (target) => {
  const seen = []
  const look = () => (tree) => void seen.push(JSON.stringify(tree))
  const options = { ...REUSING, target }
  const plain = await convertFiles(SHARING, options, 'm.xml')
  const looked = await convertFiles(
    SHARING,
    { ...options, remarkPlugins: [look], remarkPluginsAfterLinks: [look] },
    'm.xml',
  )
  expect(seen.join()).toContain('pump-2.4')
  expect(seen.join()).not.toMatch(/\\u00[01]/)
  expect(looked.pages).toEqual(plain.pages)
})

test.each([
  [(value) => `Now ${value}`, 'Now 2.4 or {{#include ../_includes/v.txt}}'],
  [(value) => value.replace('2.4 or ', ''), '2.4'],
])('a variable is kept only where it can be told in a changed text', async (change, markdown) => {
  const edit = () => (tree) => {
    const [text] = tree.children.at(-1).children ?? []
    if (text?.type === 'text') text.value = change(text.value)
  }
  const xml =
    '<!DOCTYPE article [<!ENTITY v "2.4">]><article><title>T</title><para>2.4 or &v;</para></article>'
  const { pages } = await convertFiles(
    { 'a.xml': xml },
    { variables: ['v'], remarkPlugins: [edit] },
  )
  expect(pages['index.md']).toBe(`# T\n\n${markdown}\n`)
})

test('a handler cannot pass on an address that runs a script', async () => {
  const handlers = {
    go: (state, element) => ({
      type: 'link',
      url: element.attributes.to,
      children: state.inline(element),
    }),
    show: (_, { attributes }) => ({ type: 'image', url: attributes.to, alt: 'alt' }),
  }
  const xml =
    '<para><go to=" JavaScript:a()">a</go> <go to="editor://b">b</go> <show to="data:text/html,c"/> <show to="data:image/png,d"/></para>'
  const { markdown, messages } = await convertString(xml, { handlers })
  expect(markdown).toBe('a [b](editor://b) alt ![alt](data:image/png,d)\n')
  expect(messages.map(({ ruleId }) => ruleId)).toEqual(['unsafe-link'])
})
