/** Files in memory, by relative path with forward slashes. Text is a string. */
export type Files = Map<string, string | Uint8Array>

/** The record that a run leaves in its output folder. */
export const RECORD_NAME = '.docbook-migrate.json'

/** The record in a golden folder. Its own name tells that folder from one that people edit. */
export const GOLDEN_RECORD_NAME = '.docbook-migrate-golden.json'

/** Where content that pages pull in is kept, outside the folder that is published. */
export const INCLUDES = '_includes/'

export function isTextFile(path: string): boolean {
  return (
    path.startsWith(INCLUDES) ||
    ['conf.py', GOLDEN_RECORD_NAME, RECORD_NAME].includes(path) ||
    /\.(md|po|toml|svg)$|(^|\/)man(-roff)?\.(sh|lua)$/i.test(path)
  )
}

/** The bytes that count when files are compared: git may check text out with CRLF. */
export function comparable(path: string, content: string | Uint8Array): Buffer {
  const bytes = Buffer.from(content)
  if (!isTextFile(path) || !bytes.includes(13)) return bytes
  return Buffer.from(bytes.toString('latin1').replaceAll('\r\n', '\n'), 'latin1')
}
