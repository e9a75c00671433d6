import { spawnSync } from 'node:child_process'
import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join, resolve } from 'node:path'
import { onTestFinished } from 'vitest'
import { convertManual, convertString, MigrateError } from '../../src/index.js'

export const BIN = resolve(JSON.parse(readFileSync('package.json', 'utf8')).bin.migrate)
export const SAMPLE = resolve('input')
export const XI = 'xmlns:xi="http://www.w3.org/2001/XInclude"'

export function put(root, files) {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true })
    writeFileSync(join(root, path), content)
  }
}

/** A folder with these files, which is removed after the test. */
export function folder(files = {}) {
  const root = realpathSync.native(mkdtempSync(join(tmpdir(), 'docbook-migrate-')))
  onTestFinished(() => rmSync(root, { recursive: true, force: true }))
  put(root, files)
  return root
}

export function read(...path) {
  return readFileSync(join(...path), 'utf8')
}

/** Every file under a folder, with its text. */
export function snapshot(root) {
  const paths = readdirSync(root, { recursive: true }).filter((path) =>
    statSync(join(root, path)).isFile(),
  )
  return Object.fromEntries(
    paths.sort().map((path) => [path.replaceAll('\\', '/'), read(root, path)]),
  )
}

/** The environment, less what changes how the command prints. */
export function cleanEnv(extra = {}) {
  const { NO_COLOR, FORCE_COLOR, GITHUB_STEP_SUMMARY, GITHUB_WORKSPACE, ...env } = process.env
  return { ...env, ...extra }
}

/** Runs the built command. */
export function migrate(cwd, args, { input, env, node = [] } = {}) {
  const options = {
    cwd,
    input,
    env: cleanEnv(env),
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
    timeout: 100_000,
  }
  const { status, stdout, stderr } = spawnSync(process.execPath, [...node, BIN, ...args], options)
  return { status, stdout, stderr }
}

export const para = (content) => `<para>${content}</para>`

export const ulink = (url, content = 'it') => `<ulink url="${url}">${content}</ulink>`

/** A table whose rows are the given lists of entries, with columns named a, b and c. */
export const table = (...rows) =>
  `<informaltable><tgroup cols="3"><colspec colname="a"/><colspec colname="b"/><colspec colname="c"/>
  <tbody>${rows.map((row) => `<row>${row}</row>`).join('')}</tbody></tgroup></informaltable>`

export const chapter = (body, title = 'Pump', attributes = '') =>
  `<chapter ${XI} ${attributes}><title>${title}</title>${body}</chapter>`

export const book = (body) => `<book ${XI}><title>Garden</title>${body}</book>`

export const refentry = (name, volume, body = '', aliases = []) =>
  `<refentry ${XI} id="${name}"><refmeta><refentrytitle>${name}</refentrytitle><manvolnum>${volume}</manvolnum></refmeta>
  <refnamediv>${[name, ...aliases].map((each) => `<refname>${each}</refname>`).join('')}<refpurpose>waters</refpurpose></refnamediv>
  <refsect1><title>Use</title>${body}</refsect1></refentry>`

/** The Markdown for the body of a chapter, without its heading. */
export async function body(xml, options) {
  const { markdown } = await convertString(chapter(xml), options)
  return markdown.replace('# Pump\n', '').trim()
}

/** A message as `file:line:column rule`, with the file's base name. */
export function brief({ file, line, column, ruleId }) {
  return `${[file?.replace(/.*[/\\]/, ''), line, column].filter(Boolean).join(':')} ${ruleId}`.trim()
}

/** Messages less those about the whole book, which have tests of their own. */
export const faults = (messages) =>
  messages.filter(({ ruleId }) => !/^(not-carried|title)$/.test(ruleId))

/** Converts files as a folder, or from one of them. */
export async function convertFiles(files, options = {}, entry = '') {
  const { files: made, messages } = await convertManual(join(folder(files), entry), options)
  const pages = Object.fromEntries(
    [...made].map(([path, content]) => [path.replace(/^src\//, ''), String(content)]),
  )
  return { pages, messages: faults(messages), briefs: faults(messages).map(brief) }
}

/** The errors with which a conversion is refused. */
export async function errorsOf(conversion) {
  const error = await conversion.then(
    () => new Error('The conversion was not refused'),
    (thrown) => thrown,
  )
  if (!(error instanceof MigrateError)) throw error
  return error.messages.filter((message) => message.fatal)
}
