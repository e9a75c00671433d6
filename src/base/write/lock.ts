// Lets one run at a time change a folder. Each run makes a scratch folder there, named after its
// process, and goes ahead once it sees no other that belongs to a living run.
import { createHash, randomBytes } from 'node:crypto'
import { lstatSync, mkdirSync, readdirSync, readFileSync, rmSync } from 'node:fs'
import { hostname } from 'node:os'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { errorCode } from '../common/paths.js'
import { refuse } from '../messages/messages.js'
import { attempt, makeFolder, removeIfEmpty, SCRATCH } from './folder.js'

/** How long a run waits for another, and how long a lock from another machine counts. */
const PATIENCE_MS = 60_000

export interface Lock {
  /** This run's scratch folder. */
  scratch: string
  /** The scratch folders of runs that were killed. */
  abandoned: string[]
  release(): void
}

const machine = (): string => createHash('sha256').update(hostname()).digest('hex').slice(0, 8)

/** When a process started, which tells it from a later one with the same id. Only Linux says. */
function startOf(pid: number): string {
  try {
    const fields = readFileSync(`/proc/${pid}/stat`, 'latin1').replace(/.*\) /s, '').split(' ')
    return fields[0] === 'Z' ? 'ended' : (fields[19] ?? '')
  } catch {
    return ''
  }
}

function exists(pid: number): boolean {
  try {
    return process.kill(pid, 0)
  } catch (error) {
    return errorCode(error) === 'EPERM'
  }
}

function isAlive(top: string, name: string): boolean {
  const [, host, pid, start] = /^(\w{8})-([1-9]\d*)-(\d*)-\w+$/.exec(name) ?? []
  if (!host) return false
  if (host === machine()) return exists(Number(pid)) && [start, ''].includes(startOf(Number(pid)))
  const made = lstatSync(join(top, name), { throwIfNoEntry: false })?.mtimeMs ?? 0
  return Math.abs(Date.now() - made) < PATIENCE_MS
}

/** Makes `scratch`, and returns the other names in `top`. Undefined if a run removed `top` meanwhile. */
function announce(top: string, name: string, made: string[]): string[] | undefined {
  try {
    // Nothing is written through a symlink.
    if (lstatSync(top, { throwIfNoEntry: false })?.isDirectory() === false) rmSync(top)
    made.push(...makeFolder(top))
    mkdirSync(join(top, name))
    return readdirSync(top).filter((other) => other !== name)
  } catch (error) {
    const isRace =
      errorCode(error) === 'ENOENT' && (error as { path?: string }).path === join(top, name)
    if (isRace) return undefined
    throw error
  }
}

/** Waits for a folder, and makes it if need be. Releasing it removes what is left empty. */
export async function lock(folder: string): Promise<Lock> {
  const top = join(folder, SCRATCH)
  const name = [machine(), process.pid, startOf(process.pid), randomBytes(4).toString('hex')].join(
    '-',
  )
  const scratch = join(top, name)
  const made: string[] = []
  function release(): void {
    attempt(() => rmSync(scratch, { recursive: true, force: true }))
    for (const each of [top, ...made.toReversed()]) removeIfEmpty(each)
  }

  const deadline = Date.now() + PATIENCE_MS + 1000
  try {
    while (Date.now() < deadline) {
      const others = announce(top, name, made)
      if (others && !others.some((other) => isAlive(top, other)))
        return { scratch, abandoned: others.map((other) => join(top, other)), release }
      removeIfEmpty(scratch)
      // Two runs that saw each other must not come back at the same moment.
      await sleep(20 + 100 * Math.random())
    }
    return refuse(
      'locked',
      'another run is changing this folder; run again when it has ended',
      folder,
    )
  } catch (error) {
    release()
    throw error
  }
}
