export const HELP = `Moves a DocBook manual to Markdown, for mdBook, Sphinx or GitHub.

  migrate doc/ --init --out book/ --verify   choose settings, convert, and check
  migrate doc/ --out book/ --verify          convert again, with those settings
  migrate page.xml --style 2                 one page, to standard output
  migrate doc/ --golden golden/              diff with a reviewed conversion
  migrate doc/ --out book/ --base golden/    merge changes into the edited book

  --init               study the manual, and write its migrate.json
  --out PATH           a folder for the book, or a .md file for one page
  --verify             read the Markdown back, and report what it lacks
  --target NAME        mdbook (default), mdbook-0.5, github or myst (Sphinx)
  --entity NAME=VALUE  give a value that your build would fill in
  --root DIR           a further folder to look for missing files in
  --profile ATTR=A;B   keep only these variants, as DocBook profiling does
  --published PATH     compare with the old site, and redirect its addresses
  --update             accept the differences from --golden
  --verbose            list every place, and not one line for each cause

The input is a folder, a root file, several files, or - for standard input.
migrate --help all lists every flag.
`

export const ALL_FLAGS = `Usage: migrate INPUT… [FLAGS]

Where the result goes
  -o, --out PATH            a folder for the book, or a .md file for one page
      --target NAME         mdbook (default), mdbook-0.5, github or myst (Sphinx)
      --base PATH           merge what has changed since this DocBook or golden folder
      --dry-run             print the patch, and write nothing
      --force               overwrite files that were edited, or that are not this tool's

What comes along
      --translations PATH   the translations in a PO file, or in a folder of them
      --redirects KIND      DocBook XSL's addresses: single-page or chunked *
      --man pandoc          man pages: add man.sh, which builds them with pandoc
      --man-headings        or write the reference pages for lowdown
      --keep-comments       XML comments and remarks, as HTML comments

Checking
      --verify              read the Markdown back, and report what it lacks
      --audit PATH          the same check on existing Markdown; converts nothing
      --published PATH      compare with the old HTML site too, and redirect its addresses
      --golden PATH         compare with a golden folder, or a .md file for one page
      --update              make the golden files match
      --strict              fail on warnings
      --report FILE         write an HTML report for reviewers
      --format NAME         text (default), json or github
      --verbose             list every place, and not one line for each cause

Reading the DocBook
      --profile ATTR=A;B    keep the variants that match, as DocBook profiling does *
      --entity NAME=VALUE   define an entity or an @NAME@, or stand in for a missing file *
      --root DIR            a further folder to read, and to look for files in *
      --catalog FILE        an OASIS catalog, ahead of those in the checkout *
      --exclude PATTERN     files or folders of the input to pass over *
      --encoding NAME       the encoding of files that declare none and are not UTF-8
      --book FILE           the book that a single page belongs to
      --keep-going          convert what can be read, although some files are malformed
      --config FILE         the settings (default: migrate.json beside the input); flags win
      --use FILE            load a module with handlers or remark plugins *

Style of the Markdown
      --init                study the manual, and write its settings to migrate.json
      --style 2             the newest style, which turns on most of these; --no-polish turns one off
      --wrap HOW            keep (default), none, sentence or a width
      --split-depth N       also give pages to sections down to depth N
      --includes keep       keep shared content and listings from files in one file
      --variable NAME       keep an entity defined in one place *
      --conditions label    label the variants that no profile removes
      --callouts comment    put callout marks in comments, so that copied code runs
      --placeholders italic show a replaceable in a listing in italics
      --highlights keep     keep bold and other emphasis in listings
      --detect-languages    give a listing the language that its own text shows
      --subheadings         give headings to a FAQ's divisions and a very long list's terms
      --polish              tidy typed bullets, split lists, padded names and crowded credits
      --captions numbered   number figures, tables, examples and equations
      --autolink            link functions and commands to their reference pages
      --unnumbered          leave front and back matter unnumbered
      --fold                fold the sidebar

  -h, --help                show the common flags; --help all shows these
  -v, --version             show the version

* can be given more than once.
Exit codes: 0 done; 1 a loss, a difference, a conflict, or a warning under --strict; 2 could not run.
`
