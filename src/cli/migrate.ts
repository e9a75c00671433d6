#!/usr/bin/env node
// Starts the bundled command. Start-up decides how long a short run takes, so this file is built
// as CommonJS, and the bundle is run from compiled code where the build has left some.
import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { setFlagsFromString } from 'node:v8'
import { Script } from 'node:vm'
import type { start } from './entry.js'

/** A run is too short for the costlier optimisations to repay the compiler's time. */
const QUICK =
  '--no-turbo-inlining --no-turbo-loop-peeling --no-turbo-escape --interrupt-budget=200000'

/** The loss check makes much garbage, and V8 would let the heap grow to several times what is alive. */
const THRIFTY = '--heap-growing-percent=45'

// V8 prints an error for a flag that it lacks, so they are set only where they were measured.
const setFlags = process.version.startsWith('v20.') ? setFlagsFromString : () => {}
setFlags(QUICK)

const bundle = join(__dirname, 'bundle.cjs')
// V8 itself passes over a cache that was made by another release, or under other flags.
const cache = `${bundle}.cache`
const cachedData = existsSync(cache) ? readFileSync(cache) : undefined
const script = new Script(readFileSync(bundle, 'latin1'), { filename: bundle, cachedData })
if (process.env.DOCBOOK_MIGRATE_SAVE_CACHE)
  process.on('exit', () => writeFileSync(cache, script.createCachedData()))
else if (process.argv.includes('--verify')) setFlags(THRIFTY)

// The bundle is one function, which takes what a CommonJS module is given.
const loaded = { exports: {} as { start: typeof start } }
script.runInThisContext()(require, loaded.exports, loaded)
loaded.exports.start((url) => import(url))
