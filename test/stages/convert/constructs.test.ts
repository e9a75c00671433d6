import { existsSync, readdirSync } from 'node:fs'
import { resolve } from 'node:path'
import { expect, test } from 'vitest'
import { convertString } from '../../../src/index.js'
import { faults, read } from '../../support/index.js'

test.each(readdirSync('test/constructs'))('%s', async (name) => {
  const at = (file) => resolve('test/constructs', name, file)
  const options = existsSync(at('options.json')) ? JSON.parse(read(at('options.json'))) : {}
  const path = at('input.xml')
  const { markdown, messages } = await convertString(read(path), { ...options, path, verify: true })
  await expect(markdown).toMatchFileSnapshot(at('expected.md'))
  expect(faults(messages).map(String)).toEqual([])
})
