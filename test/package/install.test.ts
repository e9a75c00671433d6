import { execFileSync, execSync, spawnSync } from 'node:child_process'
import { cpSync, readdirSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { expect, test } from 'vitest'
import { cleanEnv, folder, put, read, snapshot } from '../support/index.js'

const shell = (cwd, command) => execSync(command, { cwd, encoding: 'utf8', stdio: 'pipe' })

const [, FIRST_COMMAND, FIRST_SUMMARY] = /```sh\n(.*?)\n```\n\n```\n(.*?)```/s.exec(
  read('README.md'),
)

/** All that a command prints counts, since Node and V8 have lines of their own. */
function expectOutput(cwd, command, wanted) {
  const options = { cwd, shell: true, encoding: 'utf8', env: cleanEnv() }
  const { status, stdout, stderr } = spawnSync(command, options)
  expect([status, stdout + stderr]).toEqual([0, wanted])
}

/** The work tree as a repository of its own, with nothing built or installed. */
function freshRepository() {
  const root = folder()
  const files = shell('.', 'git ls-files --cached --others --exclude-standard').trim().split('\n')
  for (const file of files) cpSync(file, join(root, file))
  shell(
    root,
    'git init -q && git add . && git -c user.name=test -c user.email=test@example.org commit -qm test',
  )
  return root
}

/** A program that uses the library by itself and with unified. It prints `true` for each use. */
const PROGRAM = `
import { type Anchor, convertManual, defaultHandlers, type Handler, remarkDocbook } from 'docbook-migrate'
import rehypeStringify from 'rehype-stringify'
import remarkGfm from 'remark-gfm'
import remarkRehype from 'remark-rehype'
import remarkStringify from 'remark-stringify'
import { unified } from 'unified'

const keycap: Handler = (state, element) => ({ type: 'strong', children: state.inline(element) })
const note: Handler = (state, element) => [...defaultHandlers.note(state, element), { type: 'thematicBreak' }]
const { files, messages } = await convertManual('input', { handlers: { keycap }, verify: true })
console.log(!messages.some(({ fatal }) => fatal !== undefined) && String(files.get('src/guide/quick-start.md')).includes('**Ctrl**'))

const { id }: Anchor = { type: 'anchor', id: 'stop' }
const xml = '<note><para>Press <keycap id="' + id + '">Esc</keycap>.</para></note>'
const markdown = await unified().use(remarkDocbook).use(remarkGfm).use(remarkStringify).process(xml)
const html = await unified().use(remarkDocbook).use(remarkRehype).use(rehypeStringify).process(xml)
for (const file of [markdown, html]) console.log(String(file).includes('<a id="stop"></a><kbd>Esc</kbd>'))

const wrapped = unified().use(remarkDocbook, { handlers: { note } }).parse(xml)
console.log(wrapped.children.at(-1)?.type === 'thematicBreak')`

const { dependencies, devDependencies } = JSON.parse(read('package.json'))
const PLUGINS = ['unified', 'remark-stringify', 'remark-gfm', 'remark-rehype', 'rehype-stringify']
  .map((name) => `"${name}@${dependencies[name] ?? devDependencies[name]}"`)
  .join(' ')

function expectWorkingInstall(source) {
  const project = folder({
    'package.json': '{"type": "module", "scripts": {"a": "migrate", "b": "docbook-migrate"}}',
  })
  shell(project, `npm install --no-audit --no-fund "${source}" ${PLUGINS}`)
  cpSync('input', join(project, 'input'), { recursive: true })
  expectOutput(project, 'npm run -s a -- input/ --out output/ --verify', FIRST_SUMMARY)
  expect(snapshot(join(project, 'output/src'))).toEqual(snapshot('golden/src'))
  expectOutput(
    project,
    'npm run -s b -- --version',
    `${JSON.parse(read('package.json')).version}\n`,
  )

  put(project, { 'use.ts': PROGRAM })
  const tsc = resolve('node_modules/typescript/bin/tsc')
  execFileSync(
    process.execPath,
    [tsc, '--strict', '--module', 'nodenext', '--target', 'es2023', 'use.ts'],
    { cwd: project },
  )
  expectOutput(project, 'node use.js', 'true\n'.repeat(4))
  expect(readdirSync(join(project, 'node_modules/docbook-migrate')).sort()).toEqual([
    'LICENSE',
    'README.md',
    'dist',
    'docs',
    'migrate.schema.json',
    'package.json',
  ])
}

test("the README's first command prints its summary in a fresh clone, and nothing else", () => {
  const root = freshRepository()
  const [install, convert] = FIRST_COMMAND.split(' && ')
  shell(root, install)
  expectOutput(root, convert, FIRST_SUMMARY)
})

test('installs from npm pack', () => {
  const destination = folder()
  shell('.', `npm pack --pack-destination "${destination}"`)
  expectWorkingInstall(join(destination, readdirSync(destination)[0]))
})

test('installs from a git URL', () => {
  expectWorkingInstall(`git+${pathToFileURL(freshRepository())}`)
})
