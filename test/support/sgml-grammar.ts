import { readdirSync } from 'node:fs'
import { groupBy } from '../../src/base/common/collections.js'
import { sourceFromText } from '../../src/base/disk/source.js'
import { BuildReader } from '../../src/stages/read/build/index.js'
import { Checkout } from '../../src/stages/read/files/checkout.js'
import { Disk } from '../../src/stages/read/files/disk.js'
import { readDtd } from '../../src/stages/read/syntax/dtd.js'
import { Library } from '../../src/stages/read/syntax/library.js'
import { splitProlog } from '../../src/stages/read/syntax/prolog.js'
import { folder, read } from './index.js'

const VERSIONS = ['4.5', '4.1', '3.1', '3.0']

/** One of Debian's DTDs, under other names, since the reader passes over the standard ones. */
function dtdOf(version) {
  const at = (name) => `/usr/share/sgml/docbook/dtd/${version}/${name}`
  const listed = new Map(
    [...read(at('catalog')).matchAll(/PUBLIC\s+"([^"]*)"\s+"?([\w.-]+)/g)].map(([, id, name]) => [
      id,
      name,
    ]),
  )
  const names = readdirSync(at(''))
  const disguise = (name) =>
    read(at(name)).replace(/PUBLIC\s+"([^"]*)"(?:\s*"([^"]*)")?/g, (whole, id, address) => {
      const file = listed.get(id) ?? address
      return names.includes(file) ? `SYSTEM "my-${file}"` : whole
    })
  const root = folder(Object.fromEntries(names.map((name) => [`my-${name}`, disguise(name)])))
  const disk = new Disk([root])
  const file = sourceFromText(`${root}/a.sgml`, '<!DOCTYPE book SYSTEM "my-docbook.dtd">')
  return readDtd(
    splitProlog(file, true).doctype,
    new Library(disk, new Checkout(disk), new BuildReader([]), {}),
  )
}

function block(entries) {
  return entries
    .map(([key, value]) => `    ${JSON.stringify(key)}: ${JSON.stringify(value)}`)
    .join(',\n')
}

/** src/stages/read/syntax/sgml/grammar.json: what the DTDs of all versions allow, together. */
export function sgmlGrammar() {
  const models = new Map()
  const choices = new Map()
  const join = (map, key, items) => map.set(key, new Set([...(map.get(key) ?? []), ...items]))
  const omits = new Set()
  const takers = new Map()
  for (const { elements, attributes } of VERSIONS.map(dtdOf)) {
    for (const [name, { content, mayOmitEnd }] of elements) {
      join(models, name, content)
      if (mayOmitEnd) omits.add(name)
    }
    for (const [element, list] of attributes) {
      for (const { name, type } of list.filter(({ type }) => Array.isArray(type))) {
        join(
          choices,
          name.toLowerCase(),
          type.map((word) => word.toLowerCase()),
        )
        join(takers, name.toLowerCase(), [element])
      }
    }
  }
  const sorted = (items) => [...items].sort()
  const names = sorted(models.keys())
  // Elements that many models allow, and always together, are written once as a group.
  const parentsOf = (name) => names.filter((parent) => models.get(parent).has(name))
  const groups = [...groupBy(names, (name) => parentsOf(name).join(' ')).values()].filter(
    (members) => members.length > 1 && parentsOf(members[0]).length > 3,
  )
  const groupOf = new Map(
    groups.flatMap((members) => members.map((name) => [name, `%${members[0]}`])),
  )
  const modelOf = (name) =>
    sorted(new Set([...models.get(name)].map((each) => groupOf.get(each) ?? each))).join(' ')
  const content = [...groupBy(names, modelOf)].map(([model, owners]) => [
    owners.map((name) => (omits.has(name) ? name : `${name}!`)).join(' '),
    model,
  ])
  const rows = sorted(choices.keys()).map((attribute) => {
    const elements =
      takers.get(attribute).size > names.length / 2 ? '' : sorted(takers.get(attribute)).join(' ')
    return `    ${JSON.stringify({ attribute, values: sorted(choices.get(attribute)).join(' '), elements })}`
  })
  return `{
  "groups": {\n${block(groups.map((members) => [`%${members[0]}`, members.join(' ')]))}\n  },
  "content": {\n${block(content)}\n  },
  "choices": [\n${rows.join(',\n')}\n  ]
}\n`
}
