// The Python that `conf.py` needs for what Sphinx has no setting for. A book gets only what it uses.

import ARRANGE_PDF from './arrange_pdf.py'
import CAPTIONS from './captions.py'
import FINISH_MAN_PAGES from './finish_man_pages.py'
import JOIN_CELLS from './join_cells.py'
import LIFT_TOCTREES from './lift_toctrees.py'
import ONE_OUTPUT from './one_output.py'
import REDIRECT from './redirect.py'
import RIGHT_TO_LEFT from './right_to_left.py'
import STYLE_MAN_PAGES from './style_man_pages.py'
import USE_PRINT_IMAGES from './use_print_images.py'
import WIDEN_COLUMNS from './widen_columns.py'

export {
  ARRANGE_PDF,
  CAPTIONS,
  FINISH_MAN_PAGES,
  JOIN_CELLS,
  LIFT_TOCTREES,
  ONE_OUTPUT,
  REDIRECT,
  RIGHT_TO_LEFT,
  STYLE_MAN_PAGES,
  USE_PRINT_IMAGES,
  WIDEN_COLUMNS,
}

/** The text of a Python file: some functions, and then a `setup` that registers them. */
export type Hook = string

const ALL: Hook[] = [
  JOIN_CELLS,
  LIFT_TOCTREES,
  ARRANGE_PDF,
  USE_PRINT_IMAGES,
  FINISH_MAN_PAGES,
  STYLE_MAN_PAGES,
  WIDEN_COLUMNS,
  ONE_OUTPUT,
  CAPTIONS,
  REDIRECT,
  RIGHT_TO_LEFT,
]

function partsOf(hook: Hook): { code: string; calls: string } {
  const [code = '', calls = ''] = hook
    .replaceAll('\r\n', '\n')
    .split(/\n+(?:#.*\n)*def setup\(app\):\n/)
  return { code, calls: calls.trimEnd() }
}

/** The lines for the end of `conf.py`: the functions of all hooks, and one `setup`. */
export function withSetup(hooks: Hook[]): string[] {
  if (!hooks.length) return []
  const parts = hooks.map(partsOf)
  return [
    ...parts.map(({ code }) => `\n\n${code}`),
    '\n\ndef setup(app):',
    ...parts.map(({ calls }) => calls),
  ]
}

/** A `conf.py` less all that `withSetup` may have written. */
export function withoutHooks(conf: string): string {
  const written = ALL.map(partsOf).flatMap(({ code, calls }) => [code, calls])
  return [...written, 'def setup(app):'].reduce((rest, part) => rest.replace(part, ''), conf)
}
