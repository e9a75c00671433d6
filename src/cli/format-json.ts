import { severityOf } from '../messages/messages.js'
import { allMessages, countsOf, firstStep, type Outcome } from '../review/outcome.js'

/** Raised when a field changes its meaning or goes. New fields do not raise it. */
const VERSION = 1

export function printJson(outcome: Outcome, exitCode: number): void {
  const { conversion, verification, golden, written, markdown } = outcome
  const result = {
    version: VERSION,
    exitCode,
    counts: countsOf(outcome),
    firstStep: firstStep(outcome) ?? null,
    messages: allMessages(outcome).map((message) => ({
      severity: severityOf(message),
      ruleId: message.ruleId,
      reason: message.reason,
      file: message.file || null,
      line: message.line ?? null,
      column: message.column ?? null,
    })),
    pages:
      conversion?.pages.map(({ path, sources }) => ({
        path: conversion.sourceFolder + path,
        sources,
      })) ?? [],
    notCarried: conversion?.notCarried ?? null,
    checked: verification?.checked ?? null,
    published: outcome.published
      ? { ...outcome.published.checked, redirects: outcome.published.redirects.size }
      : null,
    differences:
      golden?.differences.map(({ path, status, patch }) => ({ path, status, patch })) ?? null,
    init: outcome.init ?? null,
    written: written ?? null,
    markdown: markdown ?? null,
  }
  process.stdout.write(`${JSON.stringify(result, null, 2)}\n`)
}
