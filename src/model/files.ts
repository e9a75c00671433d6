/** Files in memory, by relative path with forward slashes. Text is a string. */
export type Files = Map<string, string | Uint8Array>

/** The record that a run leaves in its output folder. */
export const RECORD_NAME = '.docbook-migrate.json'

/** What browsers show in a page, best first. */
export const WEB_IMAGES = [
  'svg',
  'png',
  'jpg',
  'jpeg',
  'gif',
  'webp',
  'avif',
  'bmp',
  'apng',
  'ico',
  'svgz',
]

/** Other media, which is copied and linked to. */
export const OTHER_MEDIA = `pdf eps ps tif tiff mp3 wav ogg oga flac mp4 ogv webm mpg mpeg mov avi
  m4a m4v aac opus aif aiff au mid midi wma wmv mkv flv swf 3gp emf wmf pcx xpm xcf psd dia fig odg`.split(
  /\s+/,
)

export function extensionOf(path: string): string {
  return /\.(\w+)$/.exec(path)?.[1]?.toLowerCase() ?? ''
}

export function isMedia(path: string): boolean {
  return WEB_IMAGES.includes(extensionOf(path)) || OTHER_MEDIA.includes(extensionOf(path))
}

/** Where content that pages pull in is kept, outside the folder that is published. */
export const INCLUDES = '_includes/'

export function isTextFile(path: string): boolean {
  return (
    path.startsWith(INCLUDES) ||
    path === 'conf.py' ||
    ['md', 'toml', 'svg'].includes(extensionOf(path))
  )
}

/** The bytes that count when files are compared: git may check text out with CRLF. */
export function comparable(path: string, content: string | Uint8Array): Buffer {
  const bytes = Buffer.from(content)
  if (!isTextFile(path) || !bytes.includes(13)) return bytes
  return Buffer.from(bytes.toString('latin1').replaceAll('\r\n', '\n'), 'latin1')
}
