// What a book's record says of the conversions that the book has had.

import { type Files, isTextFile } from '../../base/model/files.js'
import {
  checksum,
  checksumsOf,
  type FolderRecord,
  formatRecord,
  type WrittenFiles,
} from '../../base/write/record.js'

/** The record names a file's conversion, and not its content, so an edited file still counts as edited. */
export class History {
  /** `settingsFile` is left out of comparisons, since `--published` adds to it. */
  constructor(
    private readonly record: FolderRecord,
    private readonly settingsFile: string | undefined,
  ) {}

  /** Whether the book was last brought up to this state of a file. An image may be missing from the record. */
  isAt(path: string, files: Files): boolean {
    const [content, sums] = [files.get(path), this.record.files.get(path)]
    if (content === undefined) return !sums
    return sums ? sums.includes(checksum(path, content)) : !isTextFile(path)
  }

  paths(): string[] {
    return [...this.record.files.keys()]
  }

  has(path: string): boolean {
    return this.record.files.has(path)
  }

  /** The first file of which the book was last brought up to another state than `files` has. */
  differenceFrom(files: Files): string | undefined {
    const paths = [...files.keys(), ...this.paths()]
    return paths.find((path) => path !== this.settingsFile && !this.isAt(path, files))
  }

  /** Whether `files` is an earlier conversion of the book, from before merges that left the golden folder alone. */
  wasAt(files: Files): boolean {
    return this.record.earlier.includes(this.fingerprint(checksumsOf(files)))
  }

  /** The history after the changes to `paths` are merged. A golden folder may still be at the state before. */
  after(paths: string[], now: Files): History {
    const { files: before, earlier } = this.record
    const files = new Map(before)
    for (const path of paths) {
      const content = now.get(path)
      if (content === undefined) files.delete(path)
      else files.set(path, [checksum(path, content)])
    }
    const state = this.fingerprint(before)
    const isNew = state !== this.fingerprint(files) && !earlier.includes(state)
    return new History({ files, earlier: isNew ? [...earlier, state] : earlier }, this.settingsFile)
  }

  withoutEarlier(): History {
    return new History({ ...this.record, earlier: [] }, this.settingsFile)
  }

  toString(): string {
    return formatRecord(this.record.files, this.record.earlier)
  }

  private fingerprint(files: WrittenFiles): string {
    const texts = [...files].filter(([path]) => isTextFile(path) && path !== this.settingsFile)
    return checksum('', formatRecord(new Map(texts))).slice(0, 16)
  }
}
