import { cpSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { expect, test } from 'vitest'
import { folder, migrate, put, read } from '../support/index.js'
import { openBrowser } from './browser.js'

test('the report works in Chromium, and fetches nothing', async () => {
  const root = folder()
  for (const name of ['input', 'golden']) cpSync(name, join(root, name), { recursive: true })
  const source = read(root, 'input/guide/checking.xml')
  put(root, {
    'input/guide/checking.xml': source
      .replace('once a month', 'once a week')
      .replace('"vault-layout"', '"layout"'),
  })
  migrate(root, ['input', '--golden', 'golden', '--verify', '--report', 'report.html'])

  const page = await openBrowser()
  const requests = []
  page.on('request', (request) => requests.push(request.url()))
  await page.goto(String(pathToFileURL(join(root, 'report.html'))))
  expect(requests).toHaveLength(1)
  expect(await page.locator('.places').innerText()).toContain('input/guide/checking.xml:18')
  const [removed, added] = await Promise.all(
    ['del', 'ins'].map((tag) => page.locator(tag).first().boundingBox()),
  )
  expect(added.y).toBe(removed.y)
  expect(added.x).toBeGreaterThan(removed.x + 300)
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(1100)
  // SCREENSHOT=docs/report.png renews the picture in the docs.
  if (process.env.SCREENSHOT) await page.screenshot({ path: process.env.SCREENSHOT })

  await page.getByText('src/guide/storage.md').first().click()
  expect(await page.locator('.diff').isVisible()).toBe(false)
})
