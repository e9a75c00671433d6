// Builds books with the real mdBook, which logs many problems and still exits 0.
// Usage: node scripts/mdbook.js [BOOK_DIR...]   (default: a fresh conversion of input/)
import { execFileSync, spawnSync } from 'node:child_process'
import { existsSync, mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { delimiter, join, resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { cacheFor } from './cache.js'

export const VERSIONS = ['0.5.4', '0.4.52']

const I18N_HELPERS = '0.4.0'

/** The folder of a crate's programs, which cargo installs on first use. */
function programsOf(crate, version) {
  const root = cacheFor(`${crate}-${version}`)
  if (!existsSync(join(root, 'bin'))) {
    const args = ['install', crate, '--version', version, '--locked', '--root', root]
    execFileSync('cargo', args, { stdio: 'inherit' })
  }
  return join(root, 'bin')
}

/** The path of an mdBook release. */
export function mdbook(version) {
  return join(programsOf('mdbook', version), process.platform === 'win32' ? 'mdbook.exe' : 'mdbook')
}

/** An environment in which mdBook finds mdbook-gettext and mdbook-xgettext. */
export function translatingEnv(more) {
  const PATH = programsOf('mdbook-i18n-helpers', I18N_HELPERS) + delimiter + process.env.PATH
  return { ...process.env, PATH, ...more }
}

/** Builds a book into `destination`, and returns the lines that report a problem. */
export function buildBook(version, book, destination, env = process.env) {
  const args = ['build', resolve(book), '--dest-dir', resolve(destination)]
  const { status, stderr } = spawnSync(mdbook(version), args, { encoding: 'utf8', env })
  const problems = stderr
    .split('\n')
    .filter((line) => /\b(WARN|ERROR)\b/.test(line) && !/search index is very large/.test(line))
  return status === 0 ? problems : [...problems, `mdBook exited with ${status}`]
}

function main(books) {
  const scratch = mkdtempSync(join(tmpdir(), 'mdbook-'))
  if (!books.length) {
    books.push(join(scratch, 'sample'))
    const args = ['dist/cli/migrate.cjs', 'input', '--out', books[0]]
    execFileSync(process.execPath, args, { stdio: 'ignore' })
  }
  for (const book of books) {
    for (const version of VERSIONS) {
      const problems = buildBook(version, book, join(scratch, 'html'))
      console.log(
        [`mdBook ${version}, ${book}: ${problems.length} problems`, ...problems].join('\n'),
      )
      if (problems.length) process.exitCode = 1
    }
  }
  rmSync(scratch, { recursive: true })
}

if (process.argv[1] === fileURLToPath(import.meta.url)) main(process.argv.slice(2))
