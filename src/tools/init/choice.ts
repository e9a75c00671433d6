import type { Settings } from '../../base/settings/declaration.js'

/** A setting that `--init` writes. */
export interface Choice {
  key: keyof Settings
  value: unknown
  reason: string
}
