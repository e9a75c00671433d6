// Asks one of the questions of `--init` on the terminal.

import { isCancel, select, text } from '@clack/prompts'
import { refuse } from '../base/messages/messages.js'
import type { Prompt } from '../tools/init/choice.js'
import { printable } from './terminal.js'

export async function ask({ message, options, suggestion }: Prompt): Promise<string> {
  const common = { message: printable(message), output: process.stderr }
  const answer = await (options
    ? select({
        ...common,
        options: options.map((value) => ({ value, label: printable(value) })),
        maxItems: 10,
      })
    : text({ ...common, initialValue: suggestion ?? '', placeholder: 'Leave it empty to skip' }))
  return isCancel(answer) ? refuse('interrupted', 'nothing was written') : (answer ?? '').trim()
}
