// A few lines that were pasted from a manual convert as they would inside it.
import { expect, test } from 'vitest'
import { convertString } from '../../../src/index.js'
import { chapter, faults, folder, migrate, para } from '../../support/index.js'

const row = (...cells) => `<row>${cells.map((cell) => `<entry>${cell}</entry>`).join('')}</row>`
const item = (text) => `<listitem>${para(text)}</listitem>`
const TABLE = 'informaltable tgroup tbody'

test.each([
  [`${row('rye', 'dense')}\n${row('spelt', 'light')}`, TABLE],
  [row('rye', 'dense'), TABLE],
  ['<entry>rye</entry><entry>dense</entry>', `${TABLE} row`],
  ['<tr><td>rye</td><td>dense</td></tr>', 'informaltable tbody'],
  [`<thead>${row('Grain')}</thead><tbody>${row('rye')}</tbody>`, 'informaltable tgroup'],
  ['<member>rye</member><!-- too --><member>spelt</member>', 'simplelist'],
  [`<step>${para('Sow.')}</step><step>${para('Reap.')}</step>`, 'procedure'],
  [item('rye') + item('spelt'), 'itemizedlist'],
  [`<term>rye</term><term>oats</term>${item('Dense.')}`, 'variablelist varlistentry'],
  [`<varlistentry><term>rye</term>${item('Dense.')}</varlistentry>`.repeat(2), 'variablelist'],
  [
    `<glossentry><glossterm>rye</glossterm><glossdef>${para('Dense.')}</glossdef></glossentry>`,
    'glosslist',
  ],
  [`<question>${para('Why?')}</question><answer>${para('So.')}</answer>`, 'qandaset qandaentry'],
  ['<arg>-a</arg><arg>-b</arg>', 'cmdsynopsis'],
  [para('One.') + para('Two.'), 'partintro'],
])('%s is read as in its %s', async (xml, parents) => {
  const whole = parents.split(' ').reduceRight((inner, name) => `<${name}>${inner}</${name}>`, xml)
  const { markdown, messages } = await convertString(xml, { verify: true })
  expect(faults(messages).map(String)).toEqual([])
  expect(markdown).toBe((await convertString(whole)).markdown)
})

test('each term starts an entry, and prose parts two runs', async () => {
  const entries = `<term>a</term>${item('A.')}<term>b</term>${item('B.')}`
  const { markdown } = await convertString(entries + para('Then') + item('c'))
  expect(markdown).toBe('- a\\\n  A.\n\n- b\\\n  B.\n\nThen\n\n- c\n')
})

test.each([
  para('See <xref linkend="a"/>.'),
  `<varlistentry><term>t</term>${item('<xref linkend="a"/>')}</varlistentry>`,
])('with its book, %s gets its links and no heading', (input) => {
  const root = folder({ 'book.xml': `<book>${chapter('', 'Pump', 'id="a"')}</book>` })
  const { stdout, stderr } = migrate(root, ['-', '--book', 'book.xml'], { input })
  expect([stdout.includes('[Pump](a.md'), stdout.includes('# '), stderr]).toEqual([true, false, ''])
})
