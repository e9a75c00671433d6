import { spawnSync } from 'node:child_process'
import { mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'

export const MIGRATE = [
  process.execPath,
  resolve(JSON.parse(readFileSync('package.json', 'utf8')).bin.migrate),
]

export const scratch = mkdtempSync(join(tmpdir(), 'bench-'))
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }))

/** Times a whole process. GNU time gives the peak memory of its largest member. */
export function measure(command) {
  const report = join(scratch, 'time')
  rmSync(join(scratch, 'out'), { recursive: true, force: true })
  const start = performance.now()
  const run = spawnSync('time', ['-f', '%M', '-o', report, ...command], {
    stdio: ['ignore', 'ignore', 'pipe'],
    maxBuffer: 2 ** 28,
  })
  const seconds = (performance.now() - start) / 1000
  if (run.status !== 0) throw new Error(`${command.join(' ')} failed: ${run.error ?? run.stderr}`)
  return { seconds, megabytes: Number(readFileSync(report, 'utf8')) / 1024 }
}

/** The median time and the highest peak of some runs. */
export function summarize(runs) {
  const times = runs.map(({ seconds }) => seconds).sort((left, right) => left - right)
  return {
    seconds: times[times.length >> 1],
    megabytes: Math.max(...runs.map((run) => run.megabytes)),
  }
}
