// Brings golden files up to date. They have no record, so the tool's own are told by their form.
import { existsSync, readFileSync } from 'node:fs'
import { join, posix } from 'node:path'
import { type Files, INCLUDES, isMedia, RECORD_NAME } from '../model/files.js'
import { createMessage, MigrateError, refuse } from '../model/messages.js'
import { decodeUrl } from '../model/urls.js'
import { applyChanges } from '../write/changes.js'
import { explainFailure, inspect } from '../write/folder.js'
import { type Comparison, type FileDiff, goldenPaths } from './golden.js'

const TOML_SIGN = ' expands {{#include}} and its kin, even inside listings'
const TOML_LINE =
  /^(?:$|#|"\/|\[(?:book|build|preprocessor\.links|output\.html(?:\.search|\.fold|\.redirect)?)\]$|(?:title|authors|language|create-missing|extra-watch-dirs|use-default-preprocessors|smart-punctuation|mathjax-support|enable) = )/
const CONTENTS_START = /^# .*\n\n\[.*\]\(index\.md\)\n/
const CONTENTS_LINE = /^(?:$|##? |(?: *- )?\[.*\]\(\S+\.md\)$)/

function textAt(folder: string, path: string): string {
  return inspect(folder, path)
    ? readFileSync(join(folder, path), 'utf8').replaceAll('\r\n', '\n')
    : ''
}

/** The files that a page links to or shows. */
function linkedFrom(folder: string, page: string): string[] {
  return [...textAt(folder, page).matchAll(/(?:\]\(|(?:href|src)=")([^)"#\s]+)/g)].map(
    ([, url = '']) => posix.join(posix.dirname(page), decodeUrl(url)),
  )
}

function includedBy(folder: string, page: string): string[] {
  return [...textAt(folder, page).matchAll(/\{\{#include ([^:}]+)/g)]
    .map(([, path = '']) => posix.join(posix.dirname(page), path))
    .filter((path) => path.startsWith(INCLUDES))
}

/** What a conversion wrote: its contents page, the pages listed there, and the media in those. */
function writtenByConversion(folder: string, paths: Set<string>): Set<string> {
  const toml = textAt(folder, 'book.toml')
  const contents = toml.includes(TOML_SIGN) ? 'src/SUMMARY.md' : 'README.md'
  const list = textAt(folder, contents)
  const hasOnly = (form: RegExp, text: string): boolean =>
    text.split('\n').every((line) => form.test(line))
  const isGenerated =
    contents === 'README.md'
      ? CONTENTS_START.test(list) && hasOnly(CONTENTS_LINE, list)
      : list !== ''
  if (!isGenerated) return new Set()
  const pages = linkedFrom(folder, contents).filter((path) => paths.has(path))
  const media = pages
    .flatMap((page) => linkedFrom(folder, page))
    .filter((path) => !path.endsWith('.md'))
  const own = toml.includes(TOML_SIGN) && hasOnly(TOML_LINE, toml) ? ['book.toml'] : []
  const readers = [...pages]
  const included = new Set<string>()
  for (const reader of readers) {
    for (const path of includedBy(folder, reader).filter((path) => paths.has(path))) {
      if (!included.has(path)) readers.push(path)
      included.add(path)
    }
  }
  return new Set([...own, contents, ...pages, ...media, ...included])
}

/** A single page stands alone, so it must show itself to be another state of the same document. */
function isStateOf(golden: string, page: string): boolean {
  const [heading, ownHeading] = [golden, page].map((text) => /^#+ .*/m.exec(text)?.[0])
  if (heading !== undefined && heading === ownHeading) return true
  const [words = [], ownWords] = [golden, page].map((text) => text.match(/\S+/g) ?? [])
  const known = new Set(ownWords)
  return 2 * words.filter((word) => known.has(word)).length >= words.length
}

function notGolden(reason: string, folder: string): never {
  return refuse('not-golden', `this is not a golden folder: ${reason}`, folder)
}

/** The files at risk that no conversion wrote. */
function foreignFiles(comparison: Comparison, atRisk: string[], written: Set<string>): string[] {
  const { files, folder, isPartial } = comparison
  if (isPartial)
    return atRisk.filter((path) => !isStateOf(textAt(folder, path), String(files.get(path))))
  if (atRisk.length && !written.size) {
    const remedy = 'name an empty or new folder, or pass --force to replace its pages'
    notGolden(`docbook-migrate did not write ${atRisk[0]}; ${remedy}`, folder)
  }
  return atRisk.filter((path) => !written.has(path))
}

/** Stops an update that would destroy what is not golden. */
export function checkUpdatable(
  comparison: Comparison,
  differences: FileDiff[],
  force: boolean,
): void {
  const { files, folder } = comparison
  const remedy = 'name an empty or new folder'
  if (existsSync(join(folder, RECORD_NAME))) {
    notGolden(`it is an output folder, whose pages may have been edited; ${remedy}`, folder)
  }
  const paths = goldenPaths(comparison)
  const written = paths.length ? writtenByConversion(folder, new Set(paths)) : new Set<string>()
  const other = paths.find(
    (path) =>
      !/\.md$|^book\.toml$/.test(path) && !isMedia(path) && !files.has(path) && !written.has(path),
  )
  if (other) notGolden(`it holds ${other}, which no conversion makes; ${remedy}`, folder)
  if (force) return
  const atRisk = differences.filter(({ status }) => status !== 'new').map(({ path }) => path)
  const errors = foreignFiles(comparison, atRisk, written).map((path) => {
    const loss = files.has(path) ? 'overwrite' : 'delete'
    const reason = `docbook-migrate did not write this file, so nothing was changed; move it away, or pass --force to ${loss} it`
    return createMessage('error', 'would-overwrite', reason, join(folder, path))
  })
  if (errors.length) throw new MigrateError(errors)
}

export function update({ files, folder }: Comparison, differences: FileDiff[]): void {
  explainFailure(folder, () => {
    const paths = new Set(differences.map(({ path }) => path))
    for (const path of paths) inspect(folder, path)
    const write: Files = new Map([...files].filter(([path]) => paths.has(path)))
    // Media goes first, so that a killed run leaves none that no page shows.
    const remove = [...paths]
      .filter((path) => !files.has(path))
      .sort((left, right) => Number(left.endsWith('.md')) - Number(right.endsWith('.md')))
    applyChanges(folder, { write, remove })
  })
}
