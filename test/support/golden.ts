import { expect } from 'vitest'
import { book, chapter, folder, migrate, put } from './index.js'

export const manual = (text, image, extra) => ({
  'in/m.xml': book(
    chapter(`<para>${text}</para><graphic fileref="${image}"/>`, 'A') + chapter('', extra),
  ),
})
export const BEFORE = {
  ...manual('Water the beans daily.', 'a.png', 'Old'),
  'in/a.png': Buffer.from([0, 255, 1]),
}
export const check = (root, flags = [], options = {}) =>
  migrate(root, ['in', '--golden', 'golden', ...flags], options)

/** A folder whose golden files are up to date, and then these files change. */
export function changed(files) {
  const root = folder(BEFORE)
  expect(check(root, ['--update']).status).toBe(0)
  put(root, files)
  return root
}
