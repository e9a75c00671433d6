import type { Settings } from '../settings/declaration.js'

/** A setting that `--init` writes. */
export interface Choice {
  key: keyof Settings
  value: unknown
  reason: string
}
