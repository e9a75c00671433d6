// What a run hands back: to code as it is, and to `--format json` with its messages spelled out.

import type { Result, Tasks } from '../base/model/run.js'
import {
  allMessages,
  countsOf,
  mergedFiles,
  mergeStatusOf,
  type Outcome,
  openPatch,
} from './outcome.js'
import { firstStep } from './verdict.js'

export function exitCodeOf(outcome: Outcome, { strict, update }: Tasks): 0 | 1 | 2 {
  if (outcome.stopped) return 2
  const { errors, losses, warnings, differences, conflicts } = countsOf(outcome)
  return errors || conflicts || losses || (strict && warnings) || (!update && differences) ? 1 : 0
}

export function resultOf(outcome: Outcome, tasks: Tasks): Result {
  const { conversion, verification, published, golden, written, merged, markdown } = outcome
  const origins = new Map(golden?.changes.map(({ path, movedFrom }) => [path, movedFrom]))
  return {
    exitCode: exitCodeOf(outcome, tasks),
    counts: countsOf(outcome),
    firstStep: firstStep(outcome) ?? null,
    messages: allMessages(outcome),
    pages:
      conversion?.pages.map(({ path, sources }) => ({
        path: conversion.sourceFolder + path,
        sources,
      })) ?? [],
    notCarried: conversion?.notCarried ?? null,
    translations: conversion?.translated?.languages ?? null,
    checked: verification?.checked ?? null,
    published: published ? { ...published.checked, redirects: published.redirects.size } : null,
    differences:
      golden?.differences.map(({ path, status, patch }) => {
        const movedFrom = origins.get(path)
        return { path, status, patch, ...(movedFrom && { movedFrom }) }
      }) ?? null,
    written: written ?? null,
    merge: merged
      ? {
          base: merged.base,
          files: mergedFiles(merged).map((file) => ({
            path: file.path,
            status: mergeStatusOf(file),
            movedFrom: file.movedFrom ?? null,
          })),
          conflicts: merged.conflicts,
        }
      : null,
    patch: outcome.planned ? openPatch(outcome) : null,
    markdown: markdown ?? null,
  }
}
