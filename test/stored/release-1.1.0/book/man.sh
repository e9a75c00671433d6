#!/bin/sh
# Builds the man pages of this book with pandoc 2.17 or later: sh man.sh [FOLDER]
# Each page that starts with a "<!-- man" header becomes FOLDER/manSECTION/NAME.SECTION.
# MAN_VERSION and MAN_DATE take the place of the headers' own. PANDOC names the program.
set -euf
out=${1:-man}
book=$(CDPATH='' cd -- "$(dirname -- "$0")" && pwd)
pandoc=${PANDOC:-pandoc}
status=0

complain() {
  printf 'man.sh: %s\n' "$1" >&2
  status=1
}

# A field of the page's header, which only front matter may stand above.
field() {
  awk -v key="$1: " '
    { sub(/\r$/, "") }
    NR == 1 && /^(---|\+\+\+)$/ { fence = $0; next }
    fence { if ($0 == fence) fence = ""; next }
    !inside { if ($0 == "<!-- man") inside = 1; else if (NF) exit; next }
    /-->/ { exit }
    index($0, key) == 1 { gsub("/", "_"); print substr($0, length(key) + 1); exit }
  ' "$page"
}

# Whether the page's first section is Name, with "name - purpose" in it.
is_reference_page() {
  awk '
    /^##+ / && seen++ { exit }
    /^## / { named = tolower($0) ~ /^## (<a [^>]*><\/a>)?name( [{].*)?\r?$/ }
    named && / -( |\r?$)|^\\?- / { found = 1 }
    END { exit !found }
  ' "$page"
}

command -v "$pandoc" >/dev/null || { complain "$pandoc is not installed"; exit 1; }

# mdBook expands {{#include}} unless book.toml turns that off.
includes=false
if [ -f "$book/book.toml" ]; then
  grep -q '^use-default-preprocessors *= *false' "$book/book.toml" || includes=true
  if grep -q '^\[preprocessor\.links\]' "$book/book.toml"; then includes=true; fi
fi

built=' '
aliases=''
pages=$(find "$book/src/" -name '*.md' | LC_ALL=C sort)
while IFS= read -r page; do
  [ -n "$page" ] || continue
  name=$(field name)
  section=$(field section)
  file=man$section/$name.$section
  if [ -z "$name" ] || [ -z "$section" ]; then
    if [ -n "$name$section" ] || is_reference_page; then
      complain "$page needs a \"<!-- man\" header with its name and section"
    fi
    continue
  fi
  case $built in *" $file "*)
    complain "$page is a second $file; change the name in one header"
    continue
    ;;
  esac
  mkdir -p -- "$out/man$section"
  "$pandoc" --from commonmark --to man --lua-filter "$book/man.lua" --metadata includes=$includes \
    --output "$out/$file" "$page" </dev/null || complain "pandoc failed on $page"
  built="$built$file "
  for alias in $(field aliases); do
    aliases="$aliases man$section/$alias.$section=$file"
  done
done <<EOF
$pages
EOF

# An alias is a file of one line that names its page. A page of the same name goes first.
for pair in $aliases; do
  case $built in *" ${pair%%=*} "*) continue ;; esac
  printf '.so %s\n' "${pair#*=}" >"$out/${pair%%=*}"
done

[ "$built" != ' ' ] || complain "no page has a \"<!-- man\" header"
exit $status
