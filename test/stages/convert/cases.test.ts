// Each case is modelled on a public bug report against another converter.
import { readdirSync } from 'node:fs'
import { resolve } from 'node:path'
import { expect, test } from 'vitest'
import { convertString } from '../../../src/index.js'
import { faults, read } from '../../support/index.js'
import { createRenderer, readRendered } from '../../support/render.js'

test.each(readdirSync('test/cases'))('%s', async (name) => {
  const path = resolve('test/cases', name, 'page.xml')
  const { markdown, messages } = await convertString(read(path), { path, verify: true })
  const html = createRenderer()(markdown)
  const { text } = readRendered('page.md', markdown, html)
  const wanted = JSON.parse(read('test/cases', name, 'expect.json'))
  for (const shown of wanted.text) expect(text).toContain(shown)
  for (const absent of wanted.absent) expect(text).not.toContain(absent)
  for (const pattern of wanted.html) expect(html).toMatch(new RegExp(pattern))
  expect(faults(messages)).toEqual([])
})
