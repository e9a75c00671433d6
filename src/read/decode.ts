import { isUtf8 } from 'node:buffer'
import type { SourceFile } from '../model/tree.js'
import { Unreadable } from './problem.js'

const SIGNATURES: [number[], string][] = [
  [[0xef, 0xbb, 0xbf], 'utf-8'],
  [[0xff, 0xfe, 0, 0], 'utf-32'],
  [[0, 0, 0xfe, 0xff], 'utf-32'],
  [[0xff, 0xfe], 'utf-16le'],
  [[0xfe, 0xff], 'utf-16be'],
]

/** The encoding that the first bytes prove, else the one that the file declares. */
function encodingOf(bytes: Buffer): string | undefined {
  const signed = SIGNATURES.find(([start]) => start.every((byte, index) => bytes[index] === byte))
  if (signed) return signed[1]
  if (bytes[0] && bytes[1] === 0 && bytes[3] === 0) return 'utf-16le'
  if (bytes[1] && bytes[0] === 0 && bytes[2] === 0) return 'utf-16be'
  const head = bytes.toString('latin1', 0, 400)
  const declared = /^\s*<\?xml\s[^>]*encoding\s*=\s*["']([^"']+)/.exec(head)?.[1]
  // A declaration that reads as ASCII is not in UTF-16, whatever it says.
  return declared && /^utf-?(8|16)/i.test(declared) ? 'utf-8' : declared
}

function decodeAs(bytes: Buffer, encoding: string, fatal: boolean): string {
  if (/^utf-?8$/i.test(encoding) && isUtf8(bytes)) return bytes.toString('utf8')
  const decoder = new TextDecoder(encoding, { fatal })
  // Streaming avoids a shortcut in some Node releases that reads windows-1252 as Latin-1.
  return decoder.decode(bytes, { stream: true }) + decoder.decode()
}

export function sourceFromText(path: string, text: string): SourceFile {
  const body = text.startsWith('\uFEFF') ? text.slice(1) : text
  return { path, text: body.includes('\r') ? body.replace(/\r\n?/g, '\n') : body, licences: [] }
}

/** The text of a file as far as it can be made out, for a look at what kind of file it is. */
export function decodeLoosely(bytes: Buffer): string {
  const encoding = encodingOf(bytes)
  if (encoding === 'utf-32') return bytes.toString('latin1', 4).replaceAll('\0', '')
  return decodeAs(bytes, encoding?.startsWith('utf-16') ? encoding : 'utf-8', false)
}

/** Decodes a file. `stated` is an encoding given from outside it, as by `xi:include`. */
export function decode(path: string, bytes: Buffer, stated?: string): SourceFile {
  const encoding = stated ?? encodingOf(bytes) ?? 'utf-8'
  try {
    return sourceFromText(path, decodeAs(bytes, encoding, true))
  } catch (error) {
    if (error instanceof RangeError) {
      const file = sourceFromText(path, decodeLoosely(bytes))
      const reason = `the encoding ${encoding} is not supported; save the file as UTF-8`
      throw new Unreadable('encoding', reason, { file, offset: 0 })
    }
    const file = sourceFromText(path, decodeAs(bytes, encoding, false))
    const reason = `these bytes are not valid ${encoding.toUpperCase()}; save the file as UTF-8, or declare its real encoding, as in <?xml version="1.0" encoding="ISO-8859-1"?>`
    throw new Unreadable('encoding', reason, { file, offset: file.text.indexOf('\uFFFD') })
  }
}
