import { isUtf8 } from 'node:buffer'
import { memo } from '../../../base/common/collections.js'
import { provenEncoding, sourceFromText } from '../../../base/disk/source.js'
import { say } from '../../../base/messages/wording.js'
import type { SourceFile } from '../../../base/model/tree.js'
import { Unreadable } from './problem.js'

/** The encoding that the first bytes prove, else the one that the file declares. */
function encodingOf(bytes: Buffer): string | undefined {
  const proven = provenEncoding(bytes)
  if (proven) return proven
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
      const reason = say`the encoding ${encoding} is not supported; save the file as UTF-8`
      throw new Unreadable('encoding', reason, { file, offset: 0 })
    }
    const file = sourceFromText(path, decodeAs(bytes, encoding, false))
    const reason = say`these bytes are not valid ${encoding.toUpperCase()}; save the file as UTF-8, declare its real encoding, as in <?xml version="1.0" encoding="ISO-8859-1"?>, or pass --encoding`
    throw new Unreadable('encoding', reason, { file, offset: file.text.indexOf('\uFFFD') })
  }
}

/** Whether a file says nothing of its encoding, and cannot be in the default one. */
export function needsEncoding(bytes: Buffer): boolean {
  return encodingOf(bytes) === undefined && !isUtf8(bytes)
}

/** A character of several bytes in UTF-8, or else one byte that is not ASCII. */
const BEYOND_ASCII =
  /[\xC2-\xDF][\x80-\xBF]|[\xE0-\xEF][\x80-\xBF]{2}|[\xF0-\xF4][\x80-\xBF]{3}|[\x80-\xFF]/g

/** Decodes UTF-8 with stray bytes of Latin-1 in it. Undefined if too little of it is UTF-8 to be more than chance. */
export function decodeMixed(
  path: string,
  bytes: Buffer,
): { file: SourceFile; firstStray: number } | undefined {
  const characters = new Map<string, string>()
  let [valid, stray] = [0, 0]
  let firstStray = -1
  const text = bytes.toString('latin1').replace(BEYOND_ASCII, (run: string, at: number) => {
    const own = Buffer.from(run, 'latin1')
    const isValid = run.length > 1 && isUtf8(own)
    if (isValid) valid++
    else if (stray++ === 0) firstStray = at
    return memo(characters, run, () => decodeAs(own, isValid ? 'utf-8' : 'windows-1252', false))
  })
  if (10 * valid < stray) return undefined
  const before = sourceFromText(path, bytes.toString('utf8', 0, firstStray))
  return { file: sourceFromText(path, text), firstStray: before.text.length }
}
