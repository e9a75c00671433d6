// An SGML document as a list of tags and texts, by OpenSP and by our reader, for comparing the two.

import { spawnSync } from 'node:child_process'
import { basename, dirname } from 'node:path'
import { BuildReader } from '../../src/stages/read/build/index.js'
import { Checkout } from '../../src/stages/read/files/checkout.js'
import { Disk } from '../../src/stages/read/files/disk.js'
import { Library } from '../../src/stages/read/syntax/library.js'
import { isoCharacter, PREDEFINED } from '../../src/stages/read/syntax/tokens.js'

/** White space counts only where it parts the words of a text, or texts that are side by side. */
function normalised(events) {
  const joined = []
  for (const event of events) {
    if (event[0] === '-' && joined.at(-1)?.[0] === '-') joined[joined.length - 1] += event.slice(1)
    else joined.push(event)
  }
  return joined
    .map((event) => event.replace(/[ \t\n]+/g, ' '))
    .filter((event) => !/^- ?$/.test(event))
}

export function byOpenSp(path) {
  const env = { ...process.env, SP_CHARSET_FIXED: '1', SP_ENCODING: 'iso-8859-1' }
  const { stdout } = spawnSync('onsgmls', [basename(path)], {
    cwd: dirname(path),
    env,
    encoding: 'latin1',
    maxBuffer: 2 ** 28,
  })
  const unescaped = (data) =>
    data.replace(
      /\\(?:\|\[(\w+) *\]\\\||(\d{3})|[#%](\d+);|(.))/g,
      (whole, name, octal, code, other) => {
        if (name) return PREDEFINED.get(name) ?? isoCharacter(name) ?? whole
        if (octal) return octal === '012' ? '' : String.fromCharCode(Number.parseInt(octal, 8))
        return code ? String.fromCodePoint(code) : other === 'n' ? '\n' : other
      },
    )
  const lines = stdout.split('\n').filter((line) => /^[()-]/.test(line))
  return normalised(lines.map((line) => (line[0] === '-' ? unescaped(line) : line.toLowerCase())))
}

export function byReader(path) {
  const disk = new Disk([dirname(path)])
  const { root, problems } = new Library(
    disk,
    new Checkout(disk),
    new BuildReader([]),
    {},
  ).document(path)
  if (problems.length) throw problems[0]
  const eventsOf = (node) => {
    if (typeof node === 'string') return [`-${node}`]
    return node.name[0] === '#'
      ? []
      : [`(${node.name}`, ...node.children.flatMap(eventsOf), `)${node.name}`]
  }
  return normalised(eventsOf(root))
}
