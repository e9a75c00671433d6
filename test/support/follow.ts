import { mkdirSync, renameSync, rmSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { expect } from 'vitest'
import { migrate } from '../../src/index.js'
import { book, chapter, folder, para, put, read, snapshot } from './index.js'

export const list = (kind, ...items) =>
  `<${kind}>${items.map((item) => `<listitem>${para(item)}</listitem>`).join('')}</${kind}>`
export const section = (id, body) =>
  `<section id="${id}"><title>All on ${id}</title>${body}</section>`
export const HOSES = section('hoses', para('Coil each hose after use, and hang it up.'))
export const manual = (
  pump,
  beds = para('Turn the beds over once in every spring.') + HOSES,
  more = '',
) => book(`${chapter(pump, 'Pump', 'id="pump"')}\n${chapter(beds, 'Beds', 'id="beds"')}${more}`)

/** Converts `before`, lets `edit` work on the book, and merges `after` into it. */
export async function follow(before, edit, after, options = {}) {
  const filesOf = (source) => (typeof source === 'string' ? { 'book.xml': source } : source)
  const [old, now, out] = [folder(filesOf(before)), folder(filesOf(after)), folder()]
  await migrate(old, { ...options, out })
  edit({
    replace: (path, from, to) => put(out, { [path]: read(out, path).replace(from, to) }),
    move(from, to) {
      mkdirSync(dirname(join(out, to)), { recursive: true })
      renameSync(join(out, from), join(out, to))
    },
    remove: (path) => rmSync(join(out, path)),
    out,
  })
  const merge = () => migrate(now, { ...options, out, base: old })
  const result = await merge()
  const files = snapshot(out)
  expect((await merge()).exitCode).toBe(result.exitCode)
  expect(snapshot(out)).toEqual(files)
  return { ...result, files, out, now, pump: files['src/pump.md']?.replace(/^# .*\n\n/, '') }
}
export const onPump = (from, to) => (tools) => tools.replace('src/pump.md', from, to)
