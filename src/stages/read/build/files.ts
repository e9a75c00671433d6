// Finds the files of a manual's build, and has each read as its own tool would.

import { readFileSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { displayPath } from '../../../base/common/paths.js'
import { type Checkout, entriesOf } from '../files/checkout.js'
import { decodeLoosely } from '../files/decode.js'
import { readAutoconf } from './autoconf.js'
import { readDaps, readPublican } from './docbook-tools.js'
import type { Facts } from './facts.js'
import { readMake, readScript } from './make.js'
import { readAnt, readMaven, readProperties, withoutXmlComments } from './maven.js'
import { readCmake, readMeson } from './meson.js'

export interface BuildFile extends Facts {
  source: string
}

type Reader = (text: string, sibling: (name: string) => string | undefined) => Facts

function readVersion(code: string): Facts {
  return { code, variables: /^v?\d\S*\s*$/.test(code) ? [['project.version', code.trim()]] : [] }
}

const READERS: [name: RegExp, read: Reader][] = [
  [/^(VERSION|(VERSION|version)\.txt|\.version)$/, readVersion],
  [/^(configure\.(ac|in)(\.in)?|version\.m4)$/, readAutoconf],
  [/^((GNU)?[Mm]akefile(\.(am|in))?|.*\.mk)$/, readMake],
  [/^meson\.build$/, readMeson],
  [/^CMakeLists\.txt$/, readCmake],
  [/^pom\.xml$/, readMaven],
  [/^build\.xml$/, readAnt],
  [/^(build\.(gradle|properties)|gradle\.properties)$/, readProperties],
  [/^publican.*\.cfg$/, readPublican],
  [/^DC-/, readDaps],
  [/^\.gitmodules$/, (code) => ({ code })],
  [/man.*\.xsl$/, (text) => ({ code: withoutXmlComments(text) })],
  [/^(?=.*(build|make|doc)).*\.sh$/, readScript],
]
const MOST_BYTES = 1_000_000

function textOf(path: string): string {
  try {
    return statSync(path).size > MOST_BYTES
      ? ''
      : decodeLoosely(readFileSync(path)).replace(/\r\n?/g, '\n')
  } catch {
    // These files only give hints.
    return ''
  }
}

function filesIn(folder: string): BuildFile[] {
  const names = entriesOf(folder)
    .flatMap((entry) => (entry.isFile() ? entry.name : []))
    .sort()
  const sibling = (name: string): string | undefined =>
    names.includes(name) ? textOf(join(folder, name)) : undefined
  return READERS.flatMap(([pattern, read]) =>
    names
      .filter((name) => pattern.test(name))
      .map((name) => ({
        ...read(sibling(name) ?? '', sibling),
        source: displayPath(join(folder, name)),
      })),
  )
}

/** The build files in `folder`, in its ancestors, and `depth` levels below it; nearest first. */
export function buildFilesOf(folder: string, checkout: Checkout, depth: number): BuildFile[] {
  const above = checkout.foldersAbove(folder)
  const levels = [[folder]]
  while (levels.length <= depth)
    levels.push((levels.at(-1) ?? []).flatMap((each) => checkout.foldersIn(each)))
  const rounds = Array.from(
    { length: Math.max(levels.length, above.length + 1) },
    (_, distance) => [above[distance - 1] ?? [], levels[distance] ?? []],
  )
  return rounds.flat(2).flatMap(filesIn)
}
