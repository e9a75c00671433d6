// Preloaded into the command: the disk then ignores case, as those of macOS and Windows do.
const fs = require('node:fs')
const { basename, dirname, join, resolve } = require('node:path')

const { existsSync, readdirSync, statSync } = fs

function fold(path) {
  if (existsSync(path)) return path
  const folder = fold(dirname(path))
  const names = existsSync(folder) && statSync(folder).isDirectory() ? readdirSync(folder) : []
  const name = basename(path)
  return join(folder, names.find((each) => each.toLowerCase() === name.toLowerCase()) ?? name)
}

for (const method of [
  'existsSync',
  'lstatSync',
  'mkdirSync',
  'readFileSync',
  'rmSync',
  'rmdirSync',
]) {
  const real = fs[method]
  fs[method] = (path, ...rest) =>
    real(typeof path === 'string' ? fold(resolve(path)) : path, ...rest)
}
for (const method of ['renameSync', 'linkSync']) {
  const real = fs[method]
  fs[method] = (from, to) => real(fold(resolve(from)), fold(resolve(to)))
}
require('node:module').syncBuiltinESMExports()
