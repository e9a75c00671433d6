// The questions of --init, through the pseudo-terminal that `script` gives.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { BIN, book, chapter, cleanEnv, folder, read } from '../support/index.js'

const [ENTER, DOWN, INTERRUPT] = ['\r', '\x1B[B', '\x03']
const VARIANTS = '<para os="mac">Cmd &key; &port;</para><para os="win">Ctrl &key;</para>'

/** Runs the command, and types each answer once its question shows. */
async function onTerminal(answers, { flags = '', CI = '' } = {}) {
  const root = folder({
    'doc/a.xml': book(chapter(VARIANTS)),
    'doc/b.xml': book(chapter('<para>Other words of the same length.</para>')),
  })
  const command = `stty cols 100 rows 40; "${process.execPath}" "${BIN}" doc --init ${flags}`
  const child = spawn('script', ['-qec', command, '/dev/null'], {
    cwd: root,
    env: cleanEnv({ CI, TERM: 'xterm' }),
  })
  let screen = ''
  const waiting = [...answers]
  child.stdout.on('data', (data) => {
    screen += data
    if (waiting[0] && screen.includes(waiting[0][0])) child.stdin.write(waiting.shift()[1])
  })
  const [status] = await once(child, 'close')
  const path = join(root, 'doc/migrate.json')
  return {
    status,
    screen,
    waiting,
    settings: existsSync(path) ? JSON.parse(read(path)) : undefined,
  }
}

test('it asks for the book, the variant and the values, in that order', async () => {
  const { status, settings, waiting } = await onTerminal([
    ['Which book', DOWN + ENTER],
    ['depends on os', DOWN + ENTER],
    ['of key', `Q${ENTER}`],
    ['of port', ENTER],
  ])
  expect([status, waiting]).toEqual([0, []])
  expect(settings).toEqual({
    style: 2,
    exclude: ['/b.xml'],
    profile: { os: 'mac' },
    entities: { key: 'Q', port: null },
  })
})

test('the defaults keep everything', async () => {
  const questions = ['Which book', 'depends on os', 'of key', 'of port']
  const { settings } = await onTerminal(questions.map((question) => [question, ENTER]))
  expect(settings).toEqual((await onTerminal([], { CI: 'true' })).settings)
})

test('an interrupt writes nothing', async () => {
  const { status, settings } = await onTerminal([
    ['Which book', ENTER],
    ['depends on os', INTERRUPT],
  ])
  expect([status, settings]).toEqual([2, undefined])
})

test.each([{ CI: 'true' }, { flags: '--format text' }])(
  'with %j, it lists the questions',
  async (options) => {
    const { status, screen } = await onTerminal([], options)
    expect([status, screen]).toEqual([
      0,
      expect.stringContaining('Nothing gives a value for key and port'),
    ])
  },
)
