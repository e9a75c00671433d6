// Preloaded into the command: paths that end in DENY_READ cannot be read, even by root.
const fs = require('node:fs')

for (const method of ['openSync', 'readFileSync', 'readdirSync']) {
  const real = fs[method]
  fs[method] = (path, ...rest) => {
    if (
      !String(path)
        .replace(/[/\\]$/, '')
        .endsWith(process.env.DENY_READ)
    )
      return real(path, ...rest)
    throw Object.assign(new Error('EACCES'), { code: 'EACCES' })
  }
}
require('node:module').syncBuiltinESMExports()
