import { createHash } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { compareText } from '../common/collections.js'
import { errorCode, isPlainRelative } from '../common/paths.js'
import { refuse } from '../messages/messages.js'
import type { Files } from '../model/files.js'
import { comparable, RECORD_NAME } from '../model/files.js'

const VERSION = 1

/** The checksums that each written file may have: one, or the old and the new during a run. */
export type WrittenFiles = Map<string, string[]>

export function checksum(path: string, content: string | Uint8Array): string {
  return createHash('sha256')
    .update(
      typeof content === 'string' && !content.includes('\r') ? content : comparable(path, content),
    )
    .digest('hex')
}

function parse(text: string): { version: number; files: unknown } | undefined {
  try {
    const record = JSON.parse(text) as { version: number; files: unknown }
    return Number.isInteger(record.version) ? record : undefined
  } catch {
    return undefined
  }
}

function isEntry(entry: [string, unknown]): entry is [string, string[]] {
  return isPlainRelative(entry[0]) && Array.isArray(entry[1])
}

/** What earlier runs wrote in a folder. With `force`, a damaged record counts as none. */
export function readRecord(folder: string, force: boolean, name = RECORD_NAME): WrittenFiles {
  const path = join(folder, name)
  let text: string
  try {
    text = readFileSync(path, 'utf8')
  } catch (error) {
    if (errorCode(error) === 'ENOENT') return new Map()
    throw error
  }
  const record = parse(text.replace(/^\uFEFF/, ''))
  if (record && record.version > VERSION) {
    refuse('record', 'a newer release of docbook-migrate wrote this folder; upgrade', path)
  }
  const files = record?.files
  const entries = files && typeof files === 'object' ? Object.entries(files) : undefined
  if (entries?.every(isEntry)) return new Map(entries)
  if (force) return new Map()
  return refuse(
    'record',
    'the record of written files is damaged; restore it, or pass --force',
    path,
  )
}

export function checksumsOf(files: Files): WrittenFiles {
  return new Map([...files].map(([path, content]) => [path, [checksum(path, content)]]))
}

/** A line for each file, so that changes to the record merge well. */
export function formatRecord(files: WrittenFiles): string {
  const lines = [...files]
    .sort(([left], [right]) => compareText(left, right))
    .map(([path, sums]) => `    ${JSON.stringify(path)}: ${JSON.stringify(sums)}`)
  return `{\n  "version": ${VERSION},\n  "files": {\n${lines.join(',\n')}\n  }\n}\n`
}
