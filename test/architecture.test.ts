import { readdirSync } from 'node:fs'
import { posix } from 'node:path'
import { expect, test } from 'vitest'
import { read } from './support/index.js'

/** The types and helpers that every stage may import. Each may import those before it. */
const SHARED = ['common', 'model', 'messages', 'disk', 'web', 'docbook']

/** What a target may build on. None of these knows of targets, and no target of another. */
const STAGES = [
  'settings',
  'layout',
  'convert/mdast',
  'convert',
  'link',
  'print',
  'reuse',
  'write',
  'verify',
  'follow',
  'translate',
]
const TARGETS = ['targets/github', 'targets/lowdown', 'targets/mdbook', 'targets/myst']

/** What each part of src/ may import, beside those. The root files join the stages. */
const ALLOWED = {
  ...Object.fromEntries(SHARED.map((part, index) => [part, SHARED.slice(0, index)])),
  'targets/names.ts': [],
  settings: ['targets/names.ts'],
  'read/files': [],
  'read/syntax': ['read/files'],
  'read/include': ['read/files', 'read/syntax'],
  'read/docbook': ['settings', 'read/files', 'read/syntax', 'read/include'],
  'read/roots': ['settings', 'read/files', 'read/syntax', 'read/include'],
  read: ['settings', 'read/files', 'read/syntax', 'read/include', 'read/docbook', 'read/roots'],
  layout: ['settings'],
  'convert/mdast': [],
  convert: ['settings', 'layout', 'convert/mdast'],
  'convert/handlers': ['layout', 'convert/mdast', 'convert'],
  link: ['layout'],
  print: ['settings'],
  reuse: ['layout'],
  write: [],
  verify: [],
  follow: ['settings', 'print', 'verify'],
  translate: ['read/files', 'read/syntax'],
  published: ['read/files', 'layout', 'verify'],
  'targets/commonmark': STAGES,
  'targets/target.ts': [...STAGES, 'targets/commonmark'],
  ...Object.fromEntries(
    TARGETS.map((part) => [part, [...STAGES, 'targets/commonmark', 'targets/target.ts']]),
  ),
  targets: [...TARGETS, 'targets/names.ts', 'targets/target.ts', 'verify'],
  init: [
    'settings',
    'read/files',
    'read/docbook',
    'translate',
    'layout',
    'convert',
    'convert/handlers',
    'targets/target.ts',
  ],
  review: ['init', 'published', 'write', 'verify', 'targets', 'targets/commonmark'],
  root: [
    'targets',
    'settings',
    'read',
    'layout',
    'convert',
    'convert/handlers',
    'link',
    'print',
    'reuse',
    'verify',
    'translate',
    'review',
  ],
  job: [
    'root',
    'init',
    'targets',
    'settings',
    'read',
    'write',
    'verify',
    'follow',
    'translate',
    'read/files',
    'published',
    'review',
  ],
  'index.ts': ['root', 'job', 'settings', 'review'],
  cli: ['root', 'job', 'settings', 'review'],
}

function partOf(path) {
  if (path in ALLOWED) return path
  const folder = posix.dirname(path)
  if (folder === '.') return 'root'
  return folder in ALLOWED ? folder : partOf(folder)
}
const sources = readdirSync('src', { recursive: true })
  .map((path) => path.replaceAll('\\', '/'))
  .filter((path) => path.endsWith('.ts'))
const importsOf = (path) =>
  [...read('src', path).matchAll(/(?:from |import\(|import |url\)\()'([^']+)'/g)].map(
    ([, name]) => name,
  )

const ownImportsOf = (path) =>
  importsOf(path)
    .filter((name) => name.startsWith('.') && name.endsWith('.js'))
    .map((name) => posix.join(posix.dirname(path), name.replace(/js$/, 'ts')))

test('imports between parts point one way', () => {
  const parts = Object.keys(ALLOWED)
  for (const [index, part] of parts.entries()) {
    expect(parts.slice(0, index)).toEqual(expect.arrayContaining(ALLOWED[part]))
  }
  const allowedFor = (part) => [part, ...ALLOWED[part], ...(SHARED.includes(part) ? [] : SHARED)]
  const wrong = sources.flatMap((path) =>
    ownImportsOf(path)
      .map(partOf)
      .filter((part) => !allowedFor(partOf(path)).includes(part))
      .map((part) => `${path} imports ${part}`),
  )
  expect(wrong).toEqual([])
})

test('no files import each other in a circle', () => {
  const left = new Map(sources.map((path) => [path, ownImportsOf(path)]))
  const leaves = () => [...left].filter(([, imports]) => !imports.some((each) => left.has(each)))
  while (leaves().length) for (const [path] of leaves()) left.delete(path)
  expect([...left.keys()]).toEqual([])
})

test('only targets/ knows a target by name', () => {
  const asks = (path) => /'(mdbook[-.\d]*|myst)'|\.target [!=]== '/.test(read('src', path))
  expect(sources.filter(asks)).toEqual(['targets/index.ts', 'targets/names.ts'])
})

test('converting has no word for a target', () => {
  const names = (path) =>
    /(state|context|settings)\.target|myst|sphinx|github/i.test(read('src', path))
  expect(sources.filter((path) => path.startsWith('convert/')).filter(names)).toEqual([])
})

test('the dependencies are exactly what the source imports', () => {
  const used = sources.flatMap(importsOf).filter((name) => !/^(\.|node:)/.test(name))
  const { dependencies } = JSON.parse(read('package.json'))
  expect(new Set(Object.keys(dependencies).map((name) => name.replace('@types/', '')))).toEqual(
    new Set(used),
  )
})
