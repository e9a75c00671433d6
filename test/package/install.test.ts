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

function expectWorkingInstall(source) {
  const project = folder({
    'package.json': '{"type": "module", "scripts": {"a": "migrate", "b": "docbook-migrate"}}',
  })
  shell(project, `npm install --no-audit --no-fund "${source}"`)
  cpSync('input', join(project, 'input'), { recursive: true })
  expectOutput(project, 'npm run -s a -- input/ --out output/ --verify', FIRST_SUMMARY)
  expect(snapshot(join(project, 'output/src'))).toEqual(snapshot('golden/src'))
  expectOutput(
    project,
    'npm run -s b -- --version',
    `${JSON.parse(read('package.json')).version}\n`,
  )

  put(project, {
    'use.ts': `import { convertManual, type Handler } from 'docbook-migrate'
      const keycap: Handler = (state, element) => ({ type: 'strong', children: state.inline(element) })
      const { files, messages } = await convertManual('input', { handlers: { keycap }, verify: true })
      console.log(messages.length, String(files.get('src/guide/quick-start.md')).includes('**Ctrl**'))`,
  })
  const tsc = resolve('node_modules/typescript/bin/tsc')
  execFileSync(
    process.execPath,
    [tsc, '--strict', '--module', 'nodenext', '--target', 'es2023', 'use.ts'],
    { cwd: project },
  )
  expectOutput(project, 'node use.js', '0 true\n')
  expect(readdirSync(join(project, 'node_modules/docbook-migrate')).sort()).toEqual([
    'LICENSE',
    'README.md',
    'dist',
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
