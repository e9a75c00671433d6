import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { chromium } from 'playwright-core'
import { onTestFinished } from 'vitest'

/** A page in the Chromium that CHROMIUM names, or that is on the PATH. */
export async function openBrowser() {
  const onPath = process.env.PATH.split(delimiter).map((folder) => join(folder, 'chromium'))
  const browser = await chromium.launch({
    executablePath: process.env.CHROMIUM ?? onPath.find(existsSync),
  })
  onTestFinished(() => browser.close())
  return browser.newPage({ viewport: { width: 1100, height: 900 } })
}
