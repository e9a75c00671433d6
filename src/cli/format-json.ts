import { severityOf } from '../base/messages/messages.js'
import type { Result } from '../base/model/run.js'
import type { Outcome } from '../run/outcome.js'

/** Raised when a field changes its meaning or goes. New fields do not raise it. */
const VERSION = 1

export function printJson(result: Result, { init }: Outcome): void {
  const messages = result.messages.map((message) => ({
    severity: severityOf(message),
    ruleId: message.ruleId,
    reason: message.reason,
    file: message.file || null,
    line: message.line ?? null,
    column: message.column ?? null,
  }))
  const json = {
    version: VERSION,
    ...result,
    messages,
    init: init ? { path: init.path, choices: init.choices, questions: init.questions } : null,
  }
  process.stdout.write(`${JSON.stringify(json, null, 2)}\n`)
}
