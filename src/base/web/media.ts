// The kinds of media, by the extension of a file.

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
