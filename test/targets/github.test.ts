import { expect, test } from 'vitest'
import { body, para } from '../support/index.js'

const github = (xml) => body(xml, { target: 'github' })

test.each([
  ['mermaid', 'text'],
  ['math', 'tex'],
  ['geojson', 'json'],
  ['sql', 'sql'],
])('a listing in %s is shown, and not drawn', async (language, fence) => {
  expect(await github(`<screen language="${language}">a</screen>`)).toBe(
    `\`\`\`${fence}\na\n\`\`\``,
  )
})

test.each([
  ['https://example.org/a b', 'https://example.org/a b'],
  ['https://example.org/*a', 'https\\://example.org/\\*a'],
  ['www.example.org<literal>a</literal>', 'www\\.example.org`a`'],
  [
    '<svg:svg><svg:a href="https://example.org/">https://example.org/_</svg:a></svg:svg>',
    '<svg><a href="https://example.org/">https&#58;//example.org/&#95;</a></svg>',
  ],
])('a bare address takes in no markup: %s', async (xml, markdown) => {
  expect(await github(para(xml))).toBe(markdown)
})

test('nor does one that ends a heading, or that has a space of another script in it', async () => {
  expect(await github('<section><title>https://a.example/{b}</title></section>')).toBe(
    '## https\\://a.example/{b\\}',
  )
  expect(await github(para('https://a.example\u3000*'))).toBe('https\\://a.example\u3000\\*')
})
