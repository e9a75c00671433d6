// Looks for an image that is not where the source says, and tells why one cannot be found.

import { basename } from 'node:path'
import { languageOf } from '../../../base/docbook/labels.js'
import { type Reason, say } from '../../../base/messages/wording.js'
import type { Element } from '../../../base/model/tree.js'
import { extensionOf, isMedia, OTHER_MEDIA, WEB_IMAGES } from '../../../base/web/media.js'
import { shortAddress } from '../../../base/web/urls.js'
import { fitOf } from '../files/checkout.js'
import { isRemote } from '../files/disk.js'
import { originOf } from '../include/advice.js'
import { baseFolder } from '../include/request.js'
import type { Library } from '../syntax/library.js'

/** The formats from which builds make images. */
const DRAWINGS =
  'fig xfig dia odg dot gv pic plantuml puml drawio graphml xcf tex mp gnuplot'.split(' ')

const stemOf = (fileref: string): string =>
  isMedia(fileref) ? fileref.replace(/\.\w+$/, '') : fileref

/** Also finds it in another web format. Several paths are returned if they differ and fit alike. */
export function searchFor(data: Element, { disk, checkout }: Library): string[] {
  const { fileref = '' } = data.attributes
  if (isRemote(fileref)) return []
  const folder = baseFolder(data)
  const formats =
    data.name === 'imagedata'
      ? WEB_IMAGES.map((extension) => `${stemOf(fileref)}.${extension}`)
      : []
  const own = isMedia(fileref) ? [fileref] : []
  const groups = WEB_IMAGES.includes(extensionOf(fileref)) ? [own, formats] : [formats, own]
  const folders = [folder, ...disk.searchPath, ...checkout.foldersAbove(folder)]
  // A near image in another web format is more likely the right one than a far one.
  for (const names of WEB_IMAGES.includes(extensionOf(fileref)) ? [groups.flat()] : groups) {
    const path =
      folders.map((each) => disk.findAllowed(names, [each])).find(Boolean) ??
      disk.findAllowed(
        names.map((name) => basename(name)),
        disk.searchPath,
      )
    if (path && isMedia(path)) return [path]
  }
  const found = groups.flat().map((name) => checkout.candidates(name, folder, languageOf(data)))
  const fit = ([path]: string[]): number =>
    path ? (WEB_IMAGES.includes(extensionOf(path)) ? fitOf(path, fileref, folder) : 0) : -1
  return found.sort((left, right) => fit(right) - fit(left))[0] ?? []
}

export function whyMissing(data: Element, library: Library): Reason {
  const { fileref = '' } = data.attributes
  const name = shortAddress(fileref)
  const [drawing] = isRemote(fileref)
    ? []
    : DRAWINGS.flatMap((extension) =>
        library.checkout.candidates(`${stemOf(fileref)}.${extension}`, baseFolder(data)),
      )
  if (drawing)
    return say`the image ${name} is missing, and only its drawing ${basename(drawing)} is there; export each drawing as SVG or PNG, as the build does`
  const isShown = isMedia(fileref) && !OTHER_MEDIA.includes(extensionOf(fileref))
  const remedy =
    originOf(fileref, baseFolder(data), library) ??
    (isShown ? 'provide the file' : 'provide it as SVG or PNG')
  return say`the image ${name} is missing, and a marker takes its place; ${remedy}`
}
