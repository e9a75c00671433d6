// The steps of decoding that all files share: byte order marks and line endings.
import type { SourceFile } from '../model/tree.js'

const SIGNATURES: [number[], string][] = [
  [[0xef, 0xbb, 0xbf], 'utf-8'],
  [[0xff, 0xfe, 0, 0], 'utf-32'],
  [[0, 0, 0xfe, 0xff], 'utf-32'],
  [[0xff, 0xfe], 'utf-16le'],
  [[0xfe, 0xff], 'utf-16be'],
]

/** The encoding that the first bytes prove, if they do. */
export function provenEncoding(bytes: Buffer): string | undefined {
  const signed = SIGNATURES.find(([start]) => start.every((byte, index) => bytes[index] === byte))
  if (signed) return signed[1]
  if (bytes[0] && bytes[1] === 0 && bytes[3] === 0) return 'utf-16le'
  return bytes[1] && bytes[0] === 0 && bytes[2] === 0 ? 'utf-16be' : undefined
}

export function sourceFromText(path: string, text: string): SourceFile {
  const body = text.startsWith('\uFEFF') ? text.slice(1) : text
  return { path, text: body.includes('\r') ? body.replace(/\r\n?/g, '\n') : body, licences: [] }
}
