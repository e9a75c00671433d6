#!/bin/sh
# Builds every man page of this book with lowdown. Usage: sh man.sh [FOLDER]
set -euf
out=${1:-man}
pages() { find "$(dirname "$0")/@SOURCE@" -name '*.md' -exec awk 'FNR == 1 && /^<!-- man\r?$/ { print FILENAME }' {} +; }
text() { tr -d '\r' <"$page"; }
field() { text | sed -n "1,/^-->$/s/^$1: //p" | head -n 1 | tr / _; }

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
  roff=$(text | sed -e 1d -e '2,/^-->$/{/^-->$/d;}' | lowdown -sTman)
  # A terminal shows lowdown's font for code as plain text, so code in a sentence becomes bold.
  printf '%s\n' "$roff" | sed -E 's/\\f(C|\(C[RB])/\\fB/g; s/\\f\(CI/\\f(BI/g' >"$out/man$section/$(field title).$section"
done
