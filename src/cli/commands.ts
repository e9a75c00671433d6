// Spells the commands that a summary suggests.

import { parseArgs } from 'node:util'
import { SETTING_FLAGS } from '../base/settings/flags.js'
import { FLAGS } from './arguments.js'

export function shellWord(word: string): string {
  if (/^[\w@%+=:,./-]+$/.test(word)) return word
  return process.platform === 'win32' ? `"${word}"` : `'${word.replaceAll("'", `'\\''`)}'`
}

/** The same command, less what only shapes its output, with `--update`. */
export function acceptCommand(args: string[]): string {
  const isDropped = (arg = ''): boolean => /^--(format|report)$/.test(arg)
  const kept = args
    .filter((arg, index) => !isDropped(arg.split('=')[0]) && !isDropped(args[index - 1]))
    .filter((arg) => arg !== '--dry-run' && arg !== '--update')
  return ['migrate', ...kept, '--update'].map(shellWord).join(' ')
}

/** The command line less `--init`, and less all that the settings file now says. */
export function commandAfterInit(args: string[], storedPaths: string[]): string {
  const { tokens } = parseArgs({
    args,
    options: FLAGS,
    allowPositionals: true,
    allowNegative: true,
    tokens: true,
  })
  const kept = tokens.flatMap((token) => {
    if (token.kind !== 'option') return token.kind === 'positional' ? token.value : '--'
    const { name, rawName, value } = token
    const isSaved =
      name in SETTING_FLAGS || (/^(root|catalog)$/.test(name) && storedPaths.includes(value ?? ''))
    return isSaved || /^(init|force)$/.test(name) ? [] : [rawName, value ?? []].flat()
  })
  return ['migrate', ...kept, '--out', 'book/', '--verify'].map(shellWord).join(' ')
}
