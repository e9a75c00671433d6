// The header of a man page, and the script that builds those of a book.

import type { RootContent } from 'mdast'
import { manFileName, manHeaderOf } from '../../base/docbook/header.js'
import { refnames, titleOf, volumeOf } from '../../base/docbook/vocabulary.js'
import { type Element, rawText, textOf } from '../../base/model/tree.js'

const OPENING = '<!-- man'
/** How a page with such a header starts. */
export const HAS_HEADER = /^(<!-- man\n)?title: .*\nsection: /

/** The metadata that lowdown reads from the first lines. In a book, it is hidden in a comment. */
export function headerOf(refentry: Element, isLone: boolean): RootContent {
  const [date, source, volume] = manHeaderOf(refentry)
  const title = manFileName(textOf(titleOf(refentry))) || 'untitled'
  const names = refnames(refentry).map((name) => manFileName(textOf(name)))
  const aliases = isLone ? '' : names.filter((name) => name && name !== title).join(' ')
  const section = manFileName(volumeOf(refentry)) || '1'
  const lines = Object.entries({ title, section, date, source, volume, aliases })
    .filter(([, value]) => value)
    // Escape the values, so that other Markdown renderers find no markup in them.
    .map(
      ([key, value]) =>
        `${key}: ${rawText(value).replace(/[<>[\]{}]|-(?=-)/g, (each) => `&#${each.charCodeAt(0)};`)}`,
    )
  const value = (isLone ? lines : [OPENING, ...lines, '-->']).join('\n')
  return { type: 'html', value, data: { block: true } }
}

export function buildScript(sourceFolder: string): string {
  return `#!/bin/sh
# Builds every man page of this book with lowdown. Usage: sh man.sh [FOLDER]
set -euf
out=\${1:-man}
pages() { find "$(dirname "$0")/${sourceFolder}" -name '*.md' -exec awk 'FNR == 1 && $0 == "${OPENING}" { print FILENAME }' {} +; }
field() { sed -n "1,/^-->$/s/^$1: //p" "$page" | head -n 1 | tr / _; }

# Aliases come first, so that a page of the same name takes their place.
pages | while IFS= read -r page; do
  section=$(field section)
  mkdir -p "$out/man$section"
  for alias in $(field aliases); do
    echo ".so man$section/$(field title).$section" >"$out/man$section/$alias.$section"
  done
done
pages | while IFS= read -r page; do
  section=$(field section)
  sed -e 1d -e '2,/^-->$/{/^-->$/d;}' "$page" | lowdown -sTman -o "$out/man$section/$(field title).$section"
done
`
}
