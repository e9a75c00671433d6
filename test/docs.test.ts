import { execFileSync } from 'node:child_process'
import { existsSync, readdirSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { expect, test } from 'vitest'
import { convertString } from '../src/index.js'
import { folder, migrate, read, SAMPLE } from './support/index.js'
import { createRenderer, readRendered } from './support/render.js'

const PAGES = [
  'README.md',
  ...readdirSync('docs')
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
]

function examples(path, language) {
  const fence = new RegExp(`^(\`{3,})${language}\\n(.*?)^\\1$`, 'gms')
  const found = [...read(path).matchAll(fence)].map((match) => match[2])
  if (!found.length) throw new Error(`${path} has no ${language} example`)
  return found
}

test.each(examples('docs/api.md', 'js').map((code, index) => [index + 1, code]))(
  'API example %i runs',
  (_, code) => {
    // Node resolves the package's own name through its `exports`. A failed assertion throws.
    const run = () =>
      execFileSync(process.execPath, ['--input-type=module'], { input: code, stdio: 'pipe' })
    expect(run).not.toThrow()
  },
)

test('the README shows what its DocBook really becomes', async () => {
  const { markdown } = await convertString(examples('README.md', 'xml')[0], { style: 2 })
  expect(markdown).toBe(examples('README.md', 'markdown')[0])
})

test('the README shows the summary of a real run', () => {
  const { stderr } = migrate(folder(), [SAMPLE, '--out', 'output/', '--verify'])
  expect(read('README.md')).toContain(`\`\`\`\n${stderr}\`\`\``)
})

test('every link between the docs resolves', () => {
  const render = (path) => readRendered(path, '', createRenderer('github')(read(path)))
  const dead = PAGES.flatMap((page) =>
    render(page).links.filter(({ href }) => {
      if (href.startsWith('https:')) return false
      const [way, id] = href.split('#')
      const path = way ? join(dirname(page), way) : page
      return !existsSync(path) || (id && !render(path).ids.has(id))
    }),
  )
  expect(dead).toEqual([])
})

test('every setting that a message advises exists', () => {
  const { properties } = JSON.parse(read('migrate.schema.json'))
  const advised = readdirSync('src', { recursive: true })
    .filter((path) => path.endsWith('.ts'))
    .flatMap((path) => [...read('src', path).matchAll(/\b(?:under|set) "(\w+)"/g)])
    .map(([, key]) => key)
  expect(advised).toContain('rename')
  expect(advised.filter((key) => !(key in properties))).toEqual([])
})
