import { expect, test } from 'vitest'
import {
  brief,
  chapter,
  convertFiles,
  folder,
  migrate,
  put,
  read,
  SAMPLE,
} from '../support/index.js'

const run = (root, ...args) => migrate(root, [SAMPLE, '--target', 'myst', ...args])

test('an audit reads directives and labels, and follows toctrees', () => {
  const root = folder()
  run(root, '--out', 'out')
  const rules = () =>
    JSON.parse(run(root, '--audit', 'out', '--format', 'json').stdout).messages.map(
      ({ ruleId }) => ruleId,
    )
  const edit = (path, from, to) => put(root, { [path]: read(root, path).replace(from, to) })
  expect(rules()).toEqual([])
  edit('out/guide/quick-start.md', /:::\{warning\}\n(.*?):::\n/s, '$1')
  edit('out/guide/retention.md', '(#conf-keep)', '(#gloss-stone)')
  edit('out/guide.md', '\nguide/storage\n', '\n')
  expect(rules()).toEqual(['changed-form', 'lost-reference', 'unreachable-page'])
})

test('a golden project updates, and spares what it did not write', () => {
  const root = folder()
  const update = (...more) => run(root, '--golden', 'g', '--update', ...more)
  expect([
    update().status,
    update('--wrap', 'none', '--includes', 'copy', '--split-depth', '1').status,
  ]).toEqual([0, 0])
  expect(update().status).toBe(0)
  put(root, { 'g/notes.md': '# Mine\n' })
  expect(update().stderr).toContain('[would-overwrite]')
})

test('no file of the source takes a name that Sphinx needs, and an image keeps its width', async () => {
  const body =
    '<para><ulink url="conf.py">this</ulink><inlinegraphic fileref="a.png" width="50%"/></para>'
  const files = { 'search.xml': chapter(body), 'conf.py': 'print(1)\n', 'a.png': '' }
  const { pages, messages } = await convertFiles(files, { target: 'myst', verify: true })
  expect(messages.map(brief)).toEqual([])
  expect(pages['conf.py']).toContain('myst_parser')
  expect(pages['search-2.md']).toContain('[this](conf-2.py)![](a.png){width="50%"}')
})

test.each([
  ['options between dashes', ':::{note}\n---\nDrain the pump.\n:::'],
  ['front matter in a directive', ':::{note}\n\n---\nDrain the pump.\n---\n:::'],
  ['a list item that passes for it', ':::{note}\n- `--` Drain the pump.\n- Then\n:::'],
])('an audit misses the text that Sphinx takes for %s', (_, markdown) => {
  const root = folder({
    'a.xml': chapter('<note><para>Drain the pump.</para></note>'),
    'a.md': `---\norphan: true\n---\n# Pump\n\n${markdown}\n`,
    'b.md':
      '---\norphan: true\n---\n# Pump\n\n:::{note}\n---\nclass: x\n---\nDrain the pump.\n:::\n',
  })
  const audit = (page) => migrate(root, ['a.xml', '--target', 'myst', '--audit', page])
  expect(audit('a.md').stderr).toContain('[lost-text]')
  expect(audit('b.md').status).toBe(0)
})

test.each(['myst', 'github', 'mdbook-0.5'])('an audit tells %s from the folder', (target) => {
  const root = folder()
  migrate(root, [SAMPLE, '--target', target, '--out', 'out'])
  expect(migrate(root, [SAMPLE, '--audit', 'out', '--strict'])).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(
      /^out: note: this is read as .*\[target\]\nChecked .*nothing lost\.\n$/,
    ),
  })
  expect(migrate(root, [SAMPLE, '--audit', 'out', '--target', 'mdbook']).stderr).not.toContain(
    '[target]',
  )
})
