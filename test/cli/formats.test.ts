import { join } from 'node:path'
import { expect, test } from 'vitest'
import { chapter, folder, migrate, put, read } from '../support/index.js'

function withDifference() {
  const root = folder({ 'in/a,b.xml': chapter('<screen>::error::old</screen>') })
  migrate(root, ['in', '--golden', 'golden', '--update'])
  put(root, {
    'in/a,b.xml': chapter(
      '<screen>::error::old\n&lt;script></screen>\n<xref linkend="50%&#10;x"/>',
    ),
  })
  return root
}

test('json has the documented fields', () => {
  const { status, stdout, stderr } = migrate(withDifference(), [
    'in',
    '--golden',
    'golden',
    '--verify',
    '--format',
    'json',
  ])
  const result = JSON.parse(stdout)
  expect([status, stderr]).toEqual([1, ''])
  expect(result).toEqual({
    version: 1,
    exitCode: 1,
    counts: {
      pages: 2,
      links: 1,
      warnings: 1,
      errors: 0,
      gaps: 0,
      losses: 0,
      differences: 1,
      conflicts: null,
    },
    firstStep: null,
    published: null,
    translations: null,
    merge: null,
    patch: null,
    messages: [
      {
        severity: 'warning',
        ruleId: 'missing-target',
        reason: expect.any(String),
        file: 'in/a,b.xml',
        line: 3,
        column: 1,
      },
    ],
    pages: [
      { path: 'src/index.md', sources: [] },
      { path: 'src/a-b.md', sources: ['in/a,b.xml'] },
    ],
    checked: { passages: 2, listings: 1, ids: 0, references: 0 },
    differences: [
      { path: 'src/a-b.md', status: 'changed', patch: expect.stringContaining('+<script>') },
    ],
    notCarried: [],
    init: null,
    written: null,
    markdown: null,
  })
  for (const field of Object.keys(result))
    expect(read('docs/reference.md')).toContain(`\`${field}\``)
})

test.each([
  [['a.xml'], 'malformed-xml'],
  [['a.xml', '--verfy'], 'usage'],
  [['a.xml', '--out'], 'usage'],
])('%j stops with a report and a JSON object', (args, ruleId) => {
  const root = folder({ 'a.xml': '<para>' })
  const { stdout } = migrate(root, ['--report', 'r.html', '--format=json', ...args])
  expect(JSON.parse(stdout)).toMatchObject({ exitCode: 2, messages: [{ ruleId }] })
  expect(read(root, 'r.html')).toMatch(new RegExp(`The run stopped.*<b>${ruleId}</b>`, 's'))
})

test('github annotates the source, and no content can pass for a command', () => {
  const root = withDifference()
  const env = { GITHUB_STEP_SUMMARY: join(root, 'summary.md') }
  const { status, stdout } = migrate(root, ['in', '--golden', 'golden', '--format', 'github'], {
    env,
  })
  const [warning, error, stop, ...rest] = stdout.trimEnd().split('\n')
  expect(status).toBe(1)
  expect(warning).toMatch(
    /^::warning file=in\/a%2Cb\.xml,line=3,col=1,title=missing-target::.*"50%25%0Ax"/,
  )
  expect(error).toMatch(
    /^::error file=in\/a%2Cb\.xml,line=\d+,col=\d+,title=golden::src\/a-b\.md differs/,
  )
  expect(rest).toContain(' ::error::old')
  expect(rest.at(-1)).toBe(`::${stop.replace('::stop-commands::', '')}::`)
  expect(read(root, 'summary.md')).toMatch(
    /\| 2 \| 1 \| 1 \| 0 \| 0 \| 1 \|.*--update.*\+&lt;script&gt;/s,
  )
})

test('the report shows counts, source lines, the map and diffs, all as text', () => {
  const root = withDifference()
  migrate(root, ['in', '--golden', 'golden', '--report', 'report.html'])
  const html = read(root, 'report.html')
  expect(html).toContain('<b>1</b> difference<')
  expect(html).toContain('<td>in/a,b.xml:3:1</td><td><code>&lt;xref linkend=')
  expect(html).toContain('<td>in/a,b.xml</td><td>src/a-b.md</td>')
  expect(html).toContain('<td class="ins">&lt;script&gt;</td>')
  expect(html).not.toMatch(/<script|src=|href=/)
})

test('gaps are in the verdict, the report and the JSON, with what to do first', () => {
  const root = folder({
    'm.xml':
      '<!DOCTYPE book [<!ENTITY % f SYSTEM "files.ent">%f;]><book><title>T</title>&a;&b;&b;<graphic fileref="i.png"/></book>',
  })
  const args = ['m.xml', '--out', 'out', '--verify']
  const { status, stderr } = migrate(root, [...args, '--report', 'r.html'])
  expect(status).toBe(0)
  expect(stderr).toMatch(
    /is in the book\.\nIncomplete: 4 gaps.*\nNext, for 3 of the gaps: provide the file.*m\.xml:1:\d+.*\nTo see the book/s,
  )
  expect(read(root, 'r.html')).toMatch(/<b>4<\/b> gaps.*First: .*files\.ent is missing/s)
  expect(JSON.parse(migrate(root, [...args, '--format', 'json']).stdout)).toMatchObject({
    counts: { gaps: 4 },
    firstStep: expect.stringContaining('files.ent is missing'),
  })
})
