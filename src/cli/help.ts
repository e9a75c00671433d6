export const HELP = `Moves a DocBook manual to Markdown in an mdBook layout.

Examples
  migrate input/ --init                      study a manual, and write its migrate.json
  migrate input/ --out output/ --verify      a whole manual, with proof that nothing is lost
  migrate manual.xml --out output/           the same, from its root file
  migrate man/*.xml --out output/            several files, as one collection
  migrate page.xml                           one page, to standard output (- reads standard input)
  migrate page.xml --book manual.xml         one page, with its book's entities and link targets
  migrate input/ --golden golden/            show how the conversion differs from golden/
  migrate input/ --golden golden/ --update   accept the differences
  migrate input/ --audit docs/               check Markdown that is already there

Output
  -o, --out PATH           a folder for the book, or a .md file for one page
      --force              overwrite files that were edited, or that this tool did not write
      --base PATH          merge into an edited book what has changed since this DocBook or golden folder
      --dry-run            print the patch, and write nothing
      --target NAME        mdbook (default), mdbook-0.5, github or myst (Sphinx)
      --split-depth N      also give pages to sections down to depth N
      --keep-comments      keep XML comments and remarks as HTML comments
      --man-headings       give reference pages top-level sections and no title
      --translations PATH  carry over the translations in a PO file, or in a folder of them
      --redirects KIND     redirect DocBook XSL's addresses: single-page or chunked (repeatable)

Upkeep
      --init               choose among these for the manual, and write them to migrate.json
      --wrap HOW           keep (the source's line breaks; default), none, sentence or a width
      --includes keep      keep shared content and listings from files in one file
      --variable NAME      keep an entity defined in one place (repeatable)
      --conditions label   label the variants that no profile removes
      --callouts comment   put callout marks in comments, so that copied code runs
      --placeholders italic   show a replaceable in a listing in italics
      --highlights keep    keep bold and other emphasis in listings
      --detect-languages   give a listing the language that its own text shows
      --subheadings        give headings to a FAQ's divisions, and to the terms of a very long list
      --polish             tidy typed bullets, split lists, padded names and crowded credits
      --captions numbered  number figures, tables, examples and equations, and refer to them so
      --autolink           link functions and commands to their reference pages
      --unnumbered         leave front and back matter unnumbered
      --fold               fold the sidebar

Input
      --profile ATTR=A;B   keep what matches, as DocBook profiling does (repeatable)
      --entity NAME=VALUE  define an entity or an @NAME@, or stand in for a missing file (repeatable)
      --root DIR           a further folder to read and to look for files in (repeatable)
      --catalog FILE       an OASIS catalog, ahead of those in the checkout (repeatable)
      --exclude PATTERN    files or folders of the input to pass over (repeatable)
      --encoding NAME      the encoding of files that declare none and are not UTF-8
      --book FILE          the book that a single page belongs to
      --keep-going         convert what can be read although some files are malformed
      --config FILE        settings (default: migrate.json in the input's folder); flags win
      --use FILE           load a module with handlers or remark plugins (repeatable)

Review
      --verify             read the Markdown back, and report what the source has and it lacks
      --audit PATH         the same check on existing Markdown; writes nothing
      --golden PATH        compare with a golden folder, or a .md file for one page
      --update             make the golden files match
      --published PATH     report what the old HTML site showed and the book lacks, and redirect it
      --verbose            list every place, and not one line for each cause
      --strict             fail on warnings
      --report FILE        write an HTML report for reviewers
      --format NAME        text (default), json or github

  -h, --help               show this help
  -v, --version            show the version

Exit codes: 0 done; 1 a difference, a loss, or a warning under --strict; 2 could not do the job.
`
