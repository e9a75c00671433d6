import { createHash } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { compareText } from '../common/collections.js'
import { errorCode, isPlainRelative } from '../common/paths.js'
import { refuse } from '../messages/messages.js'
import type { Files } from '../model/files.js'
import { comparable, RECORD_NAME } from '../model/files.js'

const VERSION = 1

/** The checksum of each written file. A killed run of release 1.0.0 may have left two. */
export type WrittenFiles = Map<string, string[]>

export interface FolderRecord {
  files: WrittenFiles
  /** The fingerprints of the conversions that a book had before merges that left its golden folder behind. */
  earlier: string[]
}

export function checksum(path: string, content: string | Uint8Array): string {
  return createHash('sha256')
    .update(
      typeof content === 'string' && !content.includes('\r') ? content : comparable(path, content),
    )
    .digest('hex')
}

interface StoredRecord {
  version: number
  files: unknown
  earlier?: unknown
}

function parse(text: string): StoredRecord | undefined {
  try {
    const record = JSON.parse(text) as StoredRecord
    return Number.isInteger(record.version) ? record : undefined
  } catch {
    return undefined
  }
}

function isEntry(entry: [string, unknown]): entry is [string, string[]] {
  return isPlainRelative(entry[0]) && Array.isArray(entry[1])
}

/** What earlier runs wrote in a folder. With `force`, a damaged record counts as none. */
export function readRecord(folder: string, force: boolean, name = RECORD_NAME): FolderRecord {
  const path = join(folder, name)
  let text: string
  try {
    text = readFileSync(path, 'utf8')
  } catch (error) {
    if (errorCode(error) === 'ENOENT') return { files: new Map(), earlier: [] }
    throw error
  }
  const record = parse(text.replace(/^\uFEFF/, ''))
  if (record && record.version > VERSION) {
    refuse('record', 'a newer release of docbook-migrate wrote this folder; upgrade', path)
  }
  const files = record?.files
  const entries = files && typeof files === 'object' ? Object.entries(files) : undefined
  const earlier = Array.isArray(record?.earlier) ? record.earlier.map(String) : []
  if (entries?.every(isEntry)) return { files: new Map(entries), earlier }
  if (force) return { files: new Map(), earlier: [] }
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
export function formatRecord(files: WrittenFiles, earlier: string[] = []): string {
  const lines = [...files]
    .sort(([left], [right]) => compareText(left, right))
    .map(([path, sums]) => `    ${JSON.stringify(path)}: ${JSON.stringify(sums)}`)
  const history = earlier.length ? `  "earlier": ${JSON.stringify(earlier)},\n` : ''
  return `{\n  "version": ${VERSION},\n${history}  "files": {\n${lines.join(',\n')}\n  }\n}\n`
}
