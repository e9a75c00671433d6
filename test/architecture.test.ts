import { readdirSync } from 'node:fs'
import { posix } from 'node:path'
import { expect, test } from 'vitest'
import { read } from './support/index.js'

// biome.json holds the order of the groups. These are the rules that it cannot say.

const sources = readdirSync('src', { recursive: true })
  .map((path) => path.replaceAll('\\', '/'))
  .filter((path) => path.endsWith('.ts'))
const importsOf = (path) =>
  [...read('src', path).matchAll(/(?:from |import\(|import |url\)\()'([^']+)'/g)].map(
    ([, name]) => name,
  )

const ownImportsOf = (path) =>
  importsOf(path)
    .filter((name) => name.startsWith('.'))
    .map((name) => posix.join(posix.dirname(path), name))

/** The imports from one folder of a group into another, less those into the shared folders. */
function crossings(group, shared) {
  const folderOf = (path) => new RegExp(`^${group}/([^/]+)/`).exec(path)?.[1]
  return sources.filter(folderOf).flatMap((path) =>
    ownImportsOf(path)
      .filter((to) => ![undefined, folderOf(path), ...shared].includes(folderOf(to)))
      .map((to) => `${path} imports ${to}`),
  )
}

test('stages share nothing but the layout', () => {
  expect(crossings('stages', ['layout'])).toEqual([])
})

test('no target imports another', () => {
  expect(crossings('targets', ['commonmark', 'reading'])).toEqual([])
})

test('only targets/ knows a target by name', () => {
  const asks = (path) => /'(mdbook[-.\d]*|myst)'|\.target [!=]== '/.test(read('src', path))
  expect(sources.filter(asks).sort()).toEqual(['base/settings/target-names.ts', 'targets/index.ts'])
})

test('converting has no word for a target', () => {
  const names = (path) =>
    /(state|context|settings)\.target|myst|sphinx|github/i.test(read('src', path))
  expect(sources.filter((path) => path.startsWith('stages/convert/')).filter(names)).toEqual([])
})

test('the dependencies are exactly what the source imports', () => {
  const used = sources.flatMap(importsOf).filter((name) => !/^(\.|node:)/.test(name))
  const { dependencies } = JSON.parse(read('package.json'))
  expect(new Set(Object.keys(dependencies).map((name) => name.replace('@types/', '')))).toEqual(
    new Set(used.map((name) => /^(@[^/]+\/)?[^/]+/.exec(name)[0])),
  )
})
