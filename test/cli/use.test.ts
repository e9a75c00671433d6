import { pathToFileURL } from 'node:url'
import { expect, test } from 'vitest'
import { folder, migrate, para } from '../support/index.js'

const PAGE = { 'a.xml': para('See <bug number="7"/>.') }
const HANDLERS =
  "{ bug: (_, { attributes }) => ({ type: 'text', value: 'bug ' + attributes.number }) }"
const plugin = (word) =>
  `() => (tree) => { tree.children.push({ type: 'paragraph', children: [{ type: 'text', value: '${word}' }] }) }`

test('modules of each form are loaded, and their plugins run in order', () => {
  const root = folder({
    ...PAGE,
    'named.mjs': `export const handlers = ${HANDLERS}\nexport const remarkPlugins = [${plugin('one')}]`,
    'plugin.mjs': `export default ${plugin('two')}`,
    'common.cjs': `module.exports = { remarkPluginsAfterLinks: [${plugin('three')}] }`,
  })
  const uses = ['common.cjs', 'named.mjs', 'plugin.mjs'].flatMap((name) => ['--use', name])
  expect(migrate(root, ['a.xml', ...uses])).toMatchObject({
    status: 0,
    stdout: 'See bug 7.\n\none\n\ntwo\n\nthree\n',
  })
})

test('a module wraps a built-in handler, although the command has its own copy of the library', () => {
  const root = folder({
    'a.xml': para('Run <command>make</command>.'),
    'own.mjs': `import { defaultHandlers } from '${pathToFileURL('dist/index.js')}'
      export const handlers = { command: (...all) => ({ type: 'strong', children: defaultHandlers.command(...all) }) }`,
  })
  expect(migrate(root, ['a.xml', '--use', 'own.mjs']).stdout).toBe('Run **`make`**.\n')
})

test.each([
  ['is not there', undefined, 'no such module'],
  ['does not parse', 'export const {', 'cannot be loaded'],
  ['exports nothing of use', 'export const other = 1', 'must export handlers'],
  [
    'exports a plugin that is not in a list',
    `export const remarkPlugins = ${plugin('x')}`,
    'must be a list',
  ],
  [
    'exports a handler that is no function',
    'export const handlers = { bug: 1 }',
    'must be a function',
  ],
])('a module that %s is refused', (_, code, reason) => {
  const root = folder(code ? { ...PAGE, 'own.mjs': code } : PAGE)
  expect(migrate(root, ['a.xml', '--use', 'own.mjs'])).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(reason),
  })
})

test('a settings file cannot load code', () => {
  const root = folder({
    ...PAGE,
    'own.mjs': "console.log('ran')",
    'migrate.json': '{"use": ["own.mjs"]}',
  })
  expect(migrate(root, ['a.xml'])).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining('"use" is not a setting'),
  })
})
