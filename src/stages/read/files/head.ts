// Reads the start of a file, to see what kind it is.
import { closeSync, openSync, readSync } from 'node:fs'
import { decodeLoosely } from './decode.js'

const HEAD_BYTES = 32_768

const head = Buffer.alloc(HEAD_BYTES)

export function headOf(path: string): string | undefined {
  let descriptor: number | undefined
  try {
    descriptor = openSync(path, 'r')
    return decodeLoosely(head.subarray(0, readSync(descriptor, head)))
  } catch {
    return undefined
  } finally {
    if (descriptor !== undefined) closeSync(descriptor)
  }
}
