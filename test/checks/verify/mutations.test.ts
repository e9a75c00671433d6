// Damages the sample's book in one place at a time, and expects the check to say so once.
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { findSettings, withSettingsFile } from '../../../src/base/settings/file.js'
import { verifyConversion } from '../../../src/checks/verify/index.js'
import { convertBook } from '../../../src/pipeline.js'
import { SAMPLE } from '../../support/index.js'
import { runs } from '../../support/properties.js'

const PLACES = 4
const PARAGRAPH = '(?<=\\n\\n)[A-Z].*\\n(?:.+\\n)+\\n'
const BODY = '(?:\\n* {2,}.*\\n)*'
const TERM = '- (?:<a id.*?</a>)*`.*\\\\\\n'
const pattern = (source) => new RegExp(source, 'gm')

const settings = withSettingsFile({}, findSettings(SAMPLE))
const conversion = await convertBook([SAMPLE], settings)

async function findings(edit, isEdited = true) {
  const pages = conversion.pages.map((page) => ({ ...page, markdown: edit(page) }))
  const files = new Map(conversion.files)
  const markdown = files.get('src/SUMMARY.md')
  files.set('src/SUMMARY.md', edit({ path: 'SUMMARY.md', markdown }))
  // With a plugin, the pages count as edited.
  const options = { ...settings, remarkPlugins: isEdited ? [() => {}] : [] }
  return (await verifyConversion({ ...conversion, pages, files }, options)).findings
}

/** Edits that each replace one match, outside listings unless the pattern is for them. */
function edits(from, to) {
  const places = conversion.pages.flatMap(({ path, markdown }) =>
    [...markdown.matchAll(from)]
      .filter(({ index }) => markdown.slice(0, index).split('```').length % 2)
      .filter(({ index }) => !/<!--(?!.*-->)/s.test(markdown.slice(0, index)))
      .map((match) => ({ path, match })),
  )
  const [chosen] = fc.sample(
    fc.shuffledSubarray(places, { minLength: Math.min(PLACES, places.length) }),
    { ...runs, numRuns: 1 },
  )
  return chosen.slice(0, PLACES).map(({ path, match }) => (page) => {
    if (page.path !== path) return page.markdown
    const [before, after] = [match.index, match.index + match[0].length]
    return page.markdown.slice(0, before) + to(match) + page.markdown.slice(after)
  })
}

test.each([
  ['a dropped word', /(?<=[a-z] )[a-z]{4,} (?=[a-z])/g, () => '', /lost-text/],
  ['an added negation', /(?<=[a-z] )is (?=[a-z])/g, () => 'is not ', /lost-text/],
  ['a doubled paragraph', pattern(PARAGRAPH), ([all]) => all + all, /doubled-text/],
  [
    'swapped steps',
    pattern(`^(\\d\\. )(.*\\n${BODY})(\\n\\d\\. )(.*\\n${BODY})`),
    ([, one, first, two, second]) => one + second + two + first,
    /moved-text|wrong-parent/,
  ],
  [
    'descriptions under the wrong terms',
    pattern(`^(${TERM})(${BODY})(\\n${TERM})(${BODY})`),
    ([, one, first, two, second]) => one + second + two + first,
    /moved-text|wrong-parent/,
  ],
  [
    'swapped cells',
    /^\| (\w[^|]*?) +\| (\w[^|]*?) +\|/gm,
    ([, left, right]) => `| ${right} | ${left} |`,
    /moved-text|wrong-parent/,
  ],
  [
    'a link to another page',
    /\]\(\.\.\/reference\/cairn-snap\.md\)/g,
    () => '](../glossary.md)',
    /lost-reference|wrong-link/,
  ],
  ['a heading made text', /^## (\w[\w ]*)$/gm, ([, title]) => title, /changed-form/],
  [
    'a warning made text',
    /^> \*\*\w+\*\*\n>\n((?:>.*\n)+)/gm,
    ([, body]) => body.replace(/^> ?/gm, ''),
    /changed-form/,
  ],
  ['code made text', /(?<=[a-z] )`([\w-]+)`(?= [a-z])/g, ([, word]) => word, /changed-form/],
  [
    'an anchor that left its text',
    /(<a id="[\w-]+"><\/a>)(.*\n(?:.*\n)*?\n## .*\n\n)(?=[A-Z])/g,
    ([, anchor, between]) => between + anchor,
    /moved-id/,
  ],
])('%s gives one message', async (_, from, to, rule) => {
  const all = edits(from, to)
  expect(all).not.toEqual([])
  for (const edit of all)
    expect((await findings(edit)).map(({ ruleId }) => ruleId)).toEqual([
      expect.stringMatching(rule),
    ])
})

test('a page that the summary leaves out is a warning after edits, and an error without', async () => {
  const edit = ({ path, markdown }) =>
    path === 'SUMMARY.md' ? markdown.replace(/.*\(guide\/storage\.md\)\n/, '') : markdown
  const verdicts = [...(await findings(edit)), ...(await findings(edit, false))]
  expect(verdicts.map(({ ruleId, fatal }) => [ruleId, fatal])).toEqual([
    ['unreachable-page', false],
    ['unreachable-page', true],
  ])
})

const inProse = (change) => (markdown) =>
  markdown
    .split(/(```[\s\S]*?```)/)
    .map((part, index) => (index % 2 ? part : change(part)))
    .join('')

test.each([
  ['refilling', inProse((text) => text.replace(/(?<=[a-z,])\n *(?=[a-z])/g, ' '))],
  ['other bullets', inProse((text) => text.replace(/^( *)- /gm, '$1* '))],
  ['other line endings', (markdown) => markdown.replaceAll('\n', '\r\n')],
  [
    'reference links',
    (markdown) => {
      const urls = []
      const text = markdown.replace(/\]\(([^)\s]+)\)/g, (_, url) => `][r${urls.push(url)}]`)
      return `${text}\n${urls.map((url, index) => `[r${index + 1}]: ${url}\n`).join('')}`
    },
  ],
])('%s raise no alarm', async (_, change) => {
  const texts = [
    conversion.files.get('src/SUMMARY.md'),
    ...conversion.pages.map(({ markdown }) => markdown),
  ]
  expect(texts.map(change)).not.toEqual(texts)
  expect((await findings(({ markdown }) => change(markdown))).map(String)).toEqual([])
})

test('reordered pages are a change, and no loss', async () => {
  const found = await findings(({ markdown }) =>
    markdown.replace(/^(.*\(guide\/quick-start\.md\)\n)([\s\S]*)/m, (all, first, rest) =>
      markdown.startsWith('# Summary') ? rest + first : all,
    ),
  )
  expect(found.map(({ ruleId, fatal }) => [ruleId, fatal])).toEqual([['reading-order', false]])
})
