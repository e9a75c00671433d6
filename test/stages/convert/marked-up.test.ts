import { expect, test } from 'vitest'
import { convertString } from '../../../src/index.js'

async function checked(xml, target) {
  const { markdown, messages } = await convertString(xml, { target, verify: true })
  expect(messages.filter(({ ruleId }) => ruleId !== 'html-only')).toEqual([])
  return markdown.trimEnd()
}

const link = (content) => `<ulink url="https://example.org/">${content}</ulink>`

test('a key keeps an image or a link that has no text', async () => {
  const xml = `<para><keycap function="enter"><inlinegraphic fileref="https://example.org/k.png"/></keycap>
    <keycap>${link('')}</keycap></para>`
  const { markdown } = await convertString(xml)
  expect(markdown).toBe(
    '<kbd>![](https://example.org/k.png)</kbd>\n<kbd><https://example.org/></kbd>\n',
  )
})

test('a key may be a no-break space', async () => {
  expect(await checked('<para><keycap>&#xA0;</keycap></para>')).toBe('<kbd>&nbsp;</kbd>')
})

test('a line that starts inside a link loses the same indentation as the others', async () => {
  expect(await checked(`<screen>\n    f(${link('a,\n      b')})\n    g\n</screen>`)).toBe(
    '<pre><code>f(<a href="https://example.org/">a,\n  b</a>)\ng</code></pre>',
  )
  expect(await checked(`<screen>  f(${link('a,\nb')})</screen>`)).toBe(
    '<pre><code>  f(<a href="https://example.org/">a,\nb</a>)</code></pre>',
  )
})

test.each([
  ['<replaceable>name?</replaceable>s', '<em>name?</em>s'],
  ['a<emphasis role="strikethrough">\nb\n</emphasis>c', 'a<del>&#10;b&#10;</del>c'],
])('a parsed literal keeps %j', async (content, printed) => {
  expect(await checked(`<screen>${link('x')} ${content}</screen>`, 'myst')).toBe(
    `:::{parsed-literal}\n[x](https://example.org/) ${printed}\n:::`,
  )
})
