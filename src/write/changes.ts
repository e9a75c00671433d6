// Changes a folder as a whole: if one step fails, those before it are taken back.
import {
  copyFileSync,
  existsSync,
  linkSync,
  mkdirSync,
  renameSync,
  rmdirSync,
  rmSync,
  writeFileSync,
} from 'node:fs'
import { dirname, join, posix } from 'node:path'
import type { Files } from '../model/files.js'
import { explainFailure, STAGING } from './folder.js'

export interface Changes {
  /** Put in place before anything else. */
  first?: Files
  remove: string[]
  write: Files
  /** Put in place once all else is done. */
  last?: Files
}

function nearestFolder(path: string): string {
  const parent = dirname(path)
  return existsSync(parent) ? parent : nearestFolder(parent)
}

/** Whether a step worked, where its failure is no reason to stop. */
function attempt(step: () => void): boolean {
  try {
    step()
    return true
  } catch {
    return false
  }
}

class Transaction {
  private readonly undoSteps: (() => void)[] = []
  /** The folders that are known to be there. */
  private readonly folders = new Set<string>()
  private staged = 0

  constructor(
    private readonly folder: string,
    private readonly staging: string,
  ) {}

  /** Writes files aside, and returns the step that moves them into place. */
  stage(files: Files = new Map()): () => void {
    const moves = [...files].map(([path, content]): [string, string] => {
      const staged = this.scratchPath()
      writeFileSync(staged, content)
      return [path, staged]
    })
    return () => {
      for (const [path, staged] of moves) this.change(path, (target) => renameSync(staged, target))
    }
  }

  remove(path: string): void {
    this.change(path, (target) => rmSync(target))
    this.removeEmptyFolders(path)
  }

  undo(): void {
    for (const step of this.undoSteps.reverse()) attempt(step)
  }

  private change(path: string, step: (target: string) => void): void {
    const target = join(this.folder, path)
    const folder = this.folders.has(dirname(target)) ? dirname(target) : nearestFolder(target)
    explainFailure(folder, () => {
      const backup = existsSync(target) ? this.scratchPath() : undefined
      // The old file stays in place meanwhile, so that a killed run leaves no hole.
      if (backup && !attempt(() => linkSync(target, backup))) copyFileSync(target, backup)
      if (!backup) this.undoSteps.push(() => this.removeEmptyFolders(path))
      if (folder !== dirname(target)) mkdirSync(dirname(target), { recursive: true })
      this.folders.add(dirname(target))
      step(target)
      this.undoSteps.push(() => (backup ? this.move(backup, target) : rmSync(target)))
    })
  }

  private move(from: string, target: string): void {
    mkdirSync(dirname(target), { recursive: true })
    renameSync(from, target)
  }

  private removeEmptyFolders(path: string): void {
    this.folders.clear()
    let parent = posix.dirname(path)
    while (parent !== '.' && attempt(() => rmdirSync(join(this.folder, parent)))) {
      parent = posix.dirname(parent)
    }
  }

  private scratchPath(): string {
    return join(this.staging, String(this.staged++))
  }
}

/** Writes everything aside first, then moves it into place, so that no file is ever half there. */
export function applyChanges(folder: string, { first, remove, write, last }: Changes): void {
  const staging = join(folder, STAGING)
  rmSync(staging, { recursive: true, force: true })
  if (!remove.length && !write.size && !last?.size) return
  mkdirSync(staging, { recursive: true })
  const transaction = new Transaction(folder, staging)
  try {
    const [placeFirst, ...placeRest] = [first, write, last].map((files) => transaction.stage(files))
    placeFirst?.()
    // Remove first: a new file's name may differ from a stale one's only in case.
    for (const path of remove) transaction.remove(path)
    for (const place of placeRest) place()
  } catch (error) {
    transaction.undo()
    throw error
  } finally {
    rmSync(staging, { recursive: true, force: true })
  }
}
