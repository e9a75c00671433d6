// Works out what would bring a missing file, from the checkout and its build files.

import { basename, dirname } from 'node:path'
import { groupBy } from '../../../base/common/collections.js'
import { displayPath } from '../../../base/common/paths.js'
import { isFolder } from '../../../base/disk/walk-folder.js'
import { type Reason, say } from '../../../base/messages/wording.js'
import { literally } from '../build/facts.js'
import { entriesOf } from '../files/checkout.js'
import { isRemote, pathOf } from '../files/disk.js'
import type { Library } from '../syntax/library.js'
import type { ExternalId } from '../syntax/locator.js'

const OF_BRAND = /(^|\/)Common_Content\//

/** The empty folder that stands where a submodule with this file would be. */
function absentSubmoduleOf(path: string, { build, disk }: Library): string | undefined {
  let folder = dirname(path)
  while (!isFolder(folder) && folder !== dirname(folder)) folder = dirname(folder)
  const declared = new RegExp(`^\\s*path = (.*/)?${literally(basename(folder))}$`, 'm')
  return build.matching(declared) && disk.allows(folder) && !entriesOf(folder).length
    ? folder
    : undefined
}

/** What the build or its toolchain would have supplied. Undefined if nothing shows where it comes from. */
export function originOf(reference: string, folder: string, library: Library): Reason | undefined {
  const { build } = library
  const submodule = absentSubmoduleOf(pathOf(reference, folder), library)
  if (submodule) return say`run git submodule update --init ${displayPath(submodule)}`
  if (OF_BRAND.test(reference))
    return say`pass --root with the en-US folder of the Publican brand ${build.brand?.value ?? 'common'}`
  const gtkDoc = /^xml\//.test(reference) && build.matching(/gtk[-_]?doc/i)
  const maker = gtkDoc ? 'gtk-doc' : build.making(reference)
  return maker
    ? say`${maker} makes it, so run your build, and pass --root with the build's folder`
    : undefined
}

export class Advice {
  /** `used` are the files that the book has already, and that would be in it twice. */
  constructor(
    private readonly library: Library,
    private readonly used: Set<string>,
  ) {}

  private foldersFor({ systemId, folder }: ExternalId): string[] {
    const { locator, build, checkout } = this.library
    const namesakes = locator.namesakes(systemId, folder)
    const brand =
      OF_BRAND.test(systemId) && build.brand?.value.replace(/^publican-/, '').toLowerCase()
    const ofBrand = brand
      ? checkout.files.filter(
          (path) =>
            basename(path) === basename(systemId) &&
            basename(dirname(path)) === basename(this.library.disk.roots[0] ?? '') &&
            basename(dirname(dirname(path)))
              .toLowerCase()
              .endsWith(brand),
        )
      : []
    return (ofBrand.length ? ofBrand : namesakes)
      .filter((path) => !this.used.has(path))
      .map(dirname)
  }

  /** The folders that have any of the files, those with the most first. */
  foldersWith(missing: ExternalId[]): string[] {
    const all = groupBy(
      missing.flatMap((id) => this.foldersFor(id)),
      (folder) => folder,
    )
    return [...all]
      .sort(([, left], [, right]) => right.length - left.length)
      .map(([folder]) => folder)
  }

  remedyFor(id: ExternalId): Reason {
    const [found, other] = this.foldersFor(id).map(displayPath)
    if (other) return say`pass --root ${found} or --root ${other}, whichever has the right one`
    if (found) return say`pass --root ${found}, which has a file of that name`
    // A file with a public identifier is installed with a toolchain, as KDE's DTD is.
    if (!id.systemId || id.publicId || isRemote(id.systemId))
      return 'pass --root with a folder that has a copy'
    const isElsewhere = !this.library.disk.allows(pathOf(id.systemId, id.folder))
    return (
      originOf(id.systemId, id.folder, this.library) ??
      (isElsewhere
        ? 'it is not part of this checkout, so pass --root with its folder'
        : 'provide the file')
    )
  }
}
