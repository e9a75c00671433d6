// Both sides edit a manual at random. Every word is unique, so each edit can be looked for.
import { join } from 'node:path'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { audit, migrate } from '../../../src/index.js'
import { folder, put, snapshot } from '../../support/index.js'
import { runs } from '../../support/properties.js'
import {
  editBook,
  editSource,
  manualOf,
  randomManual,
  wordsIn,
} from '../../support/random-edits.js'

const scenario = fc.record({
  seed: fc.nat(),
  target: fc.constantFrom('mdbook', 'mdbook-0.5', 'github', 'myst'),
  wrap: fc.constantFrom('keep', 'none', 50),
  style: fc.constantFrom(1, 2),
})
const check = (property) =>
  fc.assert(fc.asyncProperty(scenario, property), {
    ...runs,
    numRuns: Math.ceil(runs.numRuns / 3),
    endOnFailure: true,
  })
const pagesIn = (root) =>
  Object.fromEntries(Object.entries(snapshot(root)).filter(([path]) => path[0] !== '.'))

async function start({ seed, ...settings }, { editsSource, editsBook }) {
  const manual = randomManual(seed)
  const root = folder({ 'old/book.xml': manualOf(manual) })
  const [old, now, out] = ['old', 'new', 'book'].map((name) => join(root, name))
  if (editsSource) editSource(manual)
  put(now, { 'book.xml': manualOf(manual) })
  await migrate(old, { ...settings, out })
  const base = pagesIn(out)
  if (editsBook) put(out, editBook(base, manual))
  await migrate(now, { ...settings, out: join(root, 'wanted') })
  const merge = () => migrate(now, { ...settings, out, base: old })
  return { base, ours: pagesIn(out), theirs: pagesIn(join(root, 'wanted')), root, out, now, merge }
}

test('an unedited book becomes exactly the new conversion', () =>
  check(async (given) => {
    const { root, out, merge } = await start(given, { editsSource: true })
    expect((await merge()).exitCode).toBe(0)
    expect(snapshot(out)).toEqual(snapshot(join(root, 'wanted')))
  }))

test('an unchanged source changes nothing', () =>
  check(async (given) => {
    const { out, merge } = await start(given, { editsBook: true })
    const before = snapshot(out)
    expect((await merge()).exitCode).toBe(0)
    expect(snapshot(out)).toEqual(before)
  }))

test('no edit of either side is lost, and a second run changes nothing', async () => {
  const exitCodes = []
  await check(async (given) => {
    const { out, now, merge, ...sides } = await start(given, { editsSource: true, editsBook: true })
    const [base, ours, theirs] = [sides.base, sides.ours, sides.theirs].map(wordsIn)
    const { exitCode } = await merge()
    exitCodes.push(exitCode)
    const after = snapshot(out)
    const merged = wordsIn(after)
    const added = [...ours, ...theirs].filter((word) => !base.has(word))
    const kept = [...base].filter((word) => ours.has(word) && theirs.has(word))
    expect([...added, ...kept].filter((word) => !merged.has(word))).toEqual([])
    expect(Object.values(after).some((text) => /^<{7} /m.test(text))).toBe(exitCode === 1)
    if (!exitCode) {
      expect([...merged].sort()).toEqual([...new Set([...added, ...kept])].sort())
      const { messages } = await audit(now, out, { target: given.target })
      expect(messages.filter(({ ruleId }) => /^broken-/.test(ruleId)).map(String)).toEqual([])
    }
    expect((await merge()).exitCode).toBe(exitCode)
    expect(snapshot(out)).toEqual(after)
  })
  // Markers around everything would pass all of the above.
  expect(exitCodes.filter((code) => code === 0).length).toBeGreaterThan(0.6 * exitCodes.length)
  expect(exitCodes).toContain(1)
})
