// Finds the files of a manual's build. They are only read as text, and nothing in them is run.
import { readFileSync, statSync } from 'node:fs'
import { basename, dirname } from 'node:path'
import { isInside, relativePath } from '../../../base/common/paths.js'
import type { BuildFile } from '../../../base/model/manual.js'
import type { Checkout } from '../files/checkout.js'
import { decodeLoosely } from '../files/decode.js'

const NAME =
  /^((GNU)?[Mm]akefile(\.(am|in))?|.*\.mk|meson\.build|CMakeLists\.txt|configure\.(ac|in)|pom\.xml|build\.(xml|gradle|properties)|gradle\.properties|publican\.cfg|DC-[\w.-]+|VERSION(\.txt)?|version\.(txt|m4))$/
const MOST_BYTES = 1_000_000
const DEEPEST = 2

/** The build files in `folder`, up to two levels below it, and in its ancestors; nearest first. */
export function buildFilesOf(folder: string, checkout: Checkout): BuildFile[] {
  const distance = (path: string): number =>
    relativePath(folder, dirname(path)).split('/').filter(Boolean).length
  const isNear = (path: string): boolean =>
    isInside(dirname(path), folder) || (isInside(folder, path) && distance(path) <= DEEPEST)
  const paths = checkout.files.filter((path) => NAME.test(basename(path)) && isNear(path))
  return paths
    .sort((left, right) => distance(left) - distance(right))
    .flatMap((path) => {
      try {
        if (statSync(path).size > MOST_BYTES) return []
        return { path, text: decodeLoosely(readFileSync(path)).replaceAll('\r\n', '\n') }
      } catch {
        // These files only give hints.
        return []
      }
    })
}
