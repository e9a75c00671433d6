import { VFileMessage } from 'vfile-message'
import { extend, firstIndex, memo } from '../common/collections.js'
import { displayPath, errorCode } from '../common/paths.js'
import type { Place, SourceFile } from '../model/tree.js'
import { type Reason, type Wording, wordingOf } from './wording.js'

export type Severity = 'error' | 'warning' | 'note'

const FATAL = { error: true, warning: false, note: undefined }
const EXCERPT_LENGTH = 200
const lineStarts = new WeakMap<SourceFile, number[]>()

const wordings = new WeakMap<VFileMessage, Wording>()

function startsOfLines(text: string): number[] {
  const starts = [0]
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) starts.push(at + 1)
  return starts
}

export function positionOf({ file, offset }: Place): { line: number; column: number } {
  const starts = memo(lineStarts, file, () => startsOfLines(file.text))
  const line = firstIndex(starts, (start) => start > offset)
  return { line, column: offset - (starts[line - 1] ?? 0) + 1 }
}

/** A message about a place, a whole file (given by its path) or the run. */
export function createMessage(
  severity: Severity,
  ruleId: string,
  reason: Reason,
  where?: Place | string,
): VFileMessage {
  const wording = wordingOf(reason)
  const message = new VFileMessage(wording.text, {
    ruleId,
    source: 'docbook-migrate',
    place: typeof where === 'object' ? positionOf(where) : undefined,
  })
  message.fatal = FATAL[severity]
  wordings.set(message, wording)
  if (typeof where === 'string') message.file = displayPath(where)
  else if (where) {
    message.file = displayPath(where.file.path)
    const start = where.offset - Math.min((message.column ?? 1) - 1, EXCERPT_LENGTH / 2)
    message.actual = where.file.text
      .slice(start, start + EXCERPT_LENGTH)
      .split('\n')[0]
      ?.trim()
  }
  return message
}

/** A plugin's message has only its text. */
export function wordingIn(message: VFileMessage): Wording {
  return wordings.get(message) ?? wordingOf(message.reason)
}

export function severityOf(message: VFileMessage): Severity {
  return message.fatal ? 'error' : message.fatal === false ? 'warning' : 'note'
}

/** `file:line:column`, as far as they are known. */
export function placeOf({ file, line, column }: VFileMessage): string {
  return [file, line, column].filter(Boolean).join(':')
}

/** The messages of one run. Content that is used twice is reported once. */
export class Messages {
  readonly all: VFileMessage[] = []
  private readonly seen = new Set<string>()

  add(severity: Severity, ruleId: string, reason: Reason, where?: Place | string): void {
    const key = typeof where === 'object' ? `${where.file.path}:${where.offset}` : where
    const said = `${key} ${wordingOf(reason).text}`
    if (this.seen.has(said)) return
    this.seen.add(said)
    this.all.push(createMessage(severity, ruleId, reason, where))
  }

  /** Adds messages that were made elsewhere, as by a plugin. */
  include(messages: VFileMessage[]): void {
    extend(this.all, messages)
  }

  warn(ruleId: string, reason: Reason, where?: Place | string): void {
    this.add('warning', ruleId, reason, where)
  }
}

/** The job could not be done. `messages` says why, with files and lines. */
export class MigrateError extends Error {
  override name = 'MigrateError'
  readonly messages: VFileMessage[]

  constructor(messages: VFileMessage[]) {
    const first = messages.find((message) => message.fatal)
    super([first && placeOf(first), first?.reason].filter(Boolean).join(': '))
    this.messages = messages
  }
}

export function cannotRead(path: string, error: unknown): string {
  return `cannot read ${displayPath(path)} (${errorCode(error)}); check its permissions`
}

/** Stops the run. */
export function refuse(ruleId: string, reason: Reason, where?: Place | string): never {
  throw new MigrateError([createMessage('error', ruleId, reason, where)])
}
