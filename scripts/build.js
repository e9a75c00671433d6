// Builds dist/: the command as a bundle that starts fast, the library, and its types.
import { execFileSync } from 'node:child_process'
import {
  chmodSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join, resolve } from 'node:path'
import { build } from 'esbuild'

const NODE = { bundle: true, platform: 'node', target: 'node20' }

/** Large libraries that few runs need. Each is a bundle of its own. */
const LATE = ['xpath', 'gettext-parser']

/** V8 reads JSON faster than code, and keeps none of it in the code cache. */
const jsonAsText = {
  name: 'json-as-text',
  setup(bundler) {
    bundler.onLoad({ filter: /src.*\.json$/ }, ({ path }) => {
      const text = JSON.stringify(JSON.parse(readFileSync(path, 'utf8')))
      return { contents: `export default JSON.parse(${JSON.stringify(text)})`, loader: 'js' }
    })
  },
}

/** markdown-it gives a token its fields through a slow helper, which assignments can do for it. */
const plainFields = {
  name: 'plain-fields',
  setup(bundler) {
    bundler.onLoad({ filter: /markdown-it\.mjs$/ }, ({ path }) => ({
      contents: readFileSync(path, 'utf8').replace(
        /(?<!function )_defineProperty\(\s*this,\s*(?:\/\*.*?\*\/\s*)?"(\w+)",/gs,
        '(this.$1 =',
      ),
    }))
  },
}

/** What the source loads late goes through the launcher, which has compiled code for it. */
const requireOfLauncher = {
  name: 'require-of-launcher',
  setup(bundler) {
    bundler.onResolve({ filter: /^node:module$/ }, ({ path }) => ({ path, namespace: 'launcher' }))
    bundler.onLoad({ filter: /./, namespace: 'launcher' }, () => ({
      contents: 'export const createRequire = () => (name) => require(name)',
    }))
  },
}

/** Writes a file that the launcher can run, and returns those that it is made of. */
async function buildBundle(entry, outfile) {
  const { metafile } = await build({
    ...NODE,
    entryPoints: [entry],
    outfile,
    define: { 'import.meta.url': 'undefined' },
    // UNMINIFIED=1 keeps function names, for profiling.
    minify: !process.env.UNMINIFIED,
    metafile: true,
    external: LATE.filter((name) => name !== entry),
    banner: { js: '(function (require, exports, module) {' },
    footer: { js: '})' },
    legalComments: 'none',
    plugins: [jsonAsText, plainFields, requireOfLauncher],
  })
  // In ASCII, V8 holds the source in half the memory. esbuild leaves regular expressions unescaped.
  const escaped = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`
  writeFileSync(outfile, readFileSync(outfile, 'utf8').replace(/[\u0080-\uFFFF]/g, escaped))
  return Object.keys(metafile.inputs)
}

async function buildCommand() {
  await build({ ...NODE, entryPoints: ['src/cli/migrate.ts'], outfile: 'dist/cli/migrate.cjs' })
  chmodSync('dist/cli/migrate.cjs', 0o755)
  return [
    ...(await buildBundle('src/cli/entry.ts', 'dist/cli/bundle.cjs')),
    ...(await Promise.all(LATE.map((name) => buildBundle(name, `dist/cli/${name}.cjs`)))).flat(),
  ]
}

/** Converts the sample and a page of odds and ends, and saves the code that V8 compiled on the way. */
async function cacheCompiledCode() {
  const scratch = mkdtempSync(join(tmpdir(), 'build-'))
  const contents = `import { launch, scripts } from './src/cli/launcher.ts'
    launch(${JSON.stringify(resolve('dist/cli'))}, require)
    process.on('exit', () => {
      for (const [path, script] of scripts) require('fs').writeFileSync(path, script.createCachedData())
    })`
  const outfile = join(scratch, 'warm.cjs')
  await build({ ...NODE, stdin: { contents, resolveDir: '.' }, outfile })
  const run = [outfile, 'input', 'scripts/warm-up.xml', '--out', join(scratch, 'out')]
  // Code that only a setting needs would slow the start of every run.
  const defaults = ['--wrap', 'keep', '--includes', 'copy']
  try {
    for (const more of [[], ['--verify', '--force']])
      execFileSync(process.execPath, [...run, ...defaults, ...more], { stdio: 'pipe' })
  } catch {
    // A sample that is being edited must not stop the build. The command only starts more slowly.
  }
  rmSync(scratch, { recursive: true })
}

function buildTypes() {
  const tsc = join('node_modules', 'typescript', 'bin', 'tsc')
  const emitTypes = ['--declaration', '--emitDeclarationOnly', '--outDir', 'dist/types']
  execFileSync(process.execPath, [tsc, ...emitTypes], { stdio: 'inherit' })

  // Only the declarations that the public types lead to are shipped.
  const needed = new Set([join('dist', 'types', 'src', 'index.d.ts')])
  for (const path of needed) {
    for (const [, name] of readFileSync(path, 'utf8').matchAll(/'(\.[^']+)\.js'/g)) {
      needed.add(join(path, '..', `${name}.d.ts`))
    }
  }
  const types = new Map([...needed].map((path) => [path, readFileSync(path)]))
  rmSync('dist/types', { recursive: true })
  for (const [path, content] of types) {
    mkdirSync(dirname(path), { recursive: true })
    writeFileSync(path, content)
  }
}

/** The bundle holds other people's code, whose licences must go with it. */
function writeLicences(inputs) {
  const bundled = inputs.flatMap((path) => /.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? [])
  const notices = [...new Set(bundled)].sort().map((folder) => {
    const { name, version, license } = JSON.parse(
      readFileSync(join(folder, 'package.json'), 'utf8'),
    )
    const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry))
    return `${name} ${version} (${license})\n\n${file ? readFileSync(join(folder, file), 'utf8') : ''}`
  })
  writeFileSync('dist/cli/THIRD-PARTY-LICENSES.txt', notices.join(`\n${'-'.repeat(72)}\n`))
}

rmSync('dist', { recursive: true, force: true })
writeLicences(await buildCommand())
await cacheCompiledCode()
await build({
  ...NODE,
  format: 'esm',
  splitting: true,
  packages: 'external',
  entryPoints: ['src/index.ts'],
  outdir: 'dist',
})
buildTypes()
