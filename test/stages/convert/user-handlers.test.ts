import { expect, test } from 'vitest'
import { convertString, defaultHandlers } from '../../../src/index.js'
import { bookOf, setUpBook } from '../../../src/pipeline.js'
import { readManual } from '../../../src/stages/read/index.js'
import { body, chapter, errorsOf, SAMPLE, table } from '../../support/index.js'

const NOTE = '<note id="n"><para>Cold <emphasis>hose</emphasis></para></note>'

test('a handler wraps the built-in one', async () => {
  const note = (state, element) => [
    ...defaultHandlers.note(state, element),
    { type: 'thematicBreak' },
  ]
  expect(await body(NOTE, { handlers: { note } })).toBe(`${await body(NOTE)}\n\n---`)
})

test("a handler borrows another element's", async () => {
  const handlers = { shout: defaultHandlers.emphasis }
  expect(await body('<para><shout>Stop</shout></para>', { handlers })).toBe('*Stop*')
})

test.each([
  ['calls itself without end', (state, element) => state.all([element])],
  ['returned undefined', () => {}],
  ['returned a string', () => 'text'],
  ['returned a promise', async () => []],
  ['returned a DocBook element', (_, element) => element],
  ['returned a text node with no value', () => ({ type: 'strong', children: [{ type: 'text' }] })],
])('a handler that %s is refused at its element', async (fault, note) => {
  const [error] = await errorsOf(convertString(chapter(`\n${NOTE}`), { handlers: { note } }))
  expect(error).toMatchObject({ ruleId: 'handler', line: 2 })
  expect(error.reason).toContain(`the handler for <note> ${fault}`)
})

test.each([
  ['ulink', '<para><ulink url="https://example.org"/></para>', 'call it link'],
  ['row', table('<entry>a</entry>'), 'write one for <tbody> or further out'],
])('a handler for %s, which is never called, gets a warning', async (name, xml, remedy) => {
  const { messages } = await convertString(chapter(xml), { handlers: { [name]: () => [] } })
  expect(messages.filter(({ ruleId }) => ruleId === 'handler').map(String)).toEqual([
    expect.stringContaining(remedy),
  ])
})

function freeze(element) {
  for (const part of [element, element.attributes, element.children]) Object.freeze(part)
  for (const node of element.children) if (typeof node !== 'string') freeze(node)
}

test.each(['mdbook', 'myst'])(
  'converting for %s leaves the trees as they were read',
  async (target) => {
    const setup = setUpBook({ target, polish: true, includes: 'keep' })
    const manual = readManual([SAMPLE], setup.options, setup.messages)
    manual.roots.forEach(freeze)
    expect((await bookOf(manual, setup)).conversion.pages.length).toBeGreaterThan(5)
  },
)
