// Preloaded into the command: FAIL_DISK=renameSync:3:kill kills it at the third rename, and
// FAIL_DISK=writeFileSync:2:ENOSPC fails the second write halfway.
const fs = require('node:fs')

const [method, nth, fault] = process.env.FAIL_DISK.split(':')
const real = fs[method]
let calls = 0

fs[method] = (...args) => {
  if (++calls !== Number(nth)) return real(...args)
  if (method === 'writeFileSync') real(args[0], args[1].slice(0, 3))
  if (fault === 'kill') process.kill(process.pid, 'SIGKILL')
  throw Object.assign(new Error(fault), { code: fault })
}
require('node:module').syncBuiltinESMExports()
