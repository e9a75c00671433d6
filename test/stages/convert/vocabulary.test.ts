import { expect, test } from 'vitest'
import { CATALOGUE_DATA } from '../../../src/base/docbook/elements.js'
import { convertString } from '../../../src/index.js'
import { RULES } from '../../../src/stages/convert/handlers/index.js'
import { chapter, read } from '../../support/index.js'

// The names that the DocBook 4.5 DTD and the DocBook 5.0 to 5.2 schemas declare.
const STANDARD = read('test/support/docbook-elements.txt').trim().split(/\s+/)

test('every standard element is handled, and keeps its id and its content', async () => {
  const faults = []
  for (const name of STANDARD) {
    const { markdown, messages } = await convertString(
      chapter(`<${name} id="own"><phrase>kept</phrase></${name}>`),
    )
    const showsContent = name === 'indexterm' || name === 'remark' || markdown.includes('kept')
    if (messages.some(({ ruleId }) => ruleId === 'unhandled-element'))
      faults.push(`${name}: unhandled`)
    if (!showsContent || !/id="own"|\{#own\}/.test(markdown)) faults.push(`${name}: ${markdown}`)
  }
  expect(STANDARD.length).toBeGreaterThan(450)
  expect(faults).toEqual([])
})

test('a handler that replaces a built-in one has its id and linkend applied', async () => {
  const xml = '<para id="b"><biblioref id="r" linkend="b"/></para>'
  const handlers = { biblioref: () => ({ type: 'text', value: 'source' }) }
  const { markdown } = await convertString(xml, { handlers })
  expect(markdown).toBe('<a id="b"></a><a id="r"></a>[source](#b)\n')
})

test('no element has two handlers', () => {
  const names = Object.values(RULES)
    .flat()
    .flatMap(({ elements }) => elements.trim().split(/\s+/))
  expect(names.filter((name, index) => names.indexOf(name) !== index)).toEqual([])
})

test.each([...CATALOGUE_DATA])('%s is kept as a comment', async (name) => {
  const { markdown } = await convertString(chapter(`<${name}>data</${name}>`))
  expect(markdown).toBe(`# Pump\n\n<!-- ${name}: data -->\n`)
})
