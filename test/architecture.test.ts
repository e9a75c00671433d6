import { readdirSync } from 'node:fs'
import { posix } from 'node:path'
import { expect, test } from 'vitest'
import { read } from './support/index.js'

/** What each part of src/ may import, beside `model`. The root files join the stages. */
const ALLOWED = {
  model: [],
  read: [],
  layout: [],
  convert: ['layout'],
  link: ['layout'],
  print: ['layout'],
  write: [],
  review: ['write'],
  root: ['read', 'layout', 'convert', 'link', 'print', 'review'],
  cli: ['root', 'read', 'write', 'review'],
}

const partOf = (path) => (path.includes('/') ? path.split('/')[0] : 'root')
const sources = readdirSync('src', { recursive: true })
  .map((path) => path.replaceAll('\\', '/'))
  .filter((path) => path.endsWith('.ts'))
const importsOf = (path) =>
  [...read('src', path).matchAll(/(?:from |import\(|import |url\)\()'([^']+)'/g)].map(
    ([, name]) => name,
  )

test('imports between stages point one way', () => {
  const wrong = sources.flatMap((path) =>
    importsOf(path)
      .filter((name) => name.startsWith('.') && !name.endsWith('package.json'))
      .map((name) => partOf(posix.join(posix.dirname(path), name)))
      .filter((part) => ![partOf(path), 'model', ...ALLOWED[partOf(path)]].includes(part))
      .map((part) => `${path} imports ${part}`),
  )
  expect(wrong).toEqual([])
})

test('the dependencies are exactly what the source imports', () => {
  const used = sources.flatMap(importsOf).filter((name) => !/^(\.|node:)/.test(name))
  const { dependencies } = JSON.parse(read('package.json'))
  expect(new Set(Object.keys(dependencies).map((name) => name.replace('@types/', '')))).toEqual(
    new Set(used),
  )
})
