// Builds dist/: the command as a bundle that starts fast, the library, and its types.
import { execFileSync } from 'node:child_process'
import { chmodSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { build } from 'esbuild'

const common = { bundle: true, splitting: true, format: 'esm', platform: 'node', target: 'node20' }

rmSync('dist', { recursive: true, force: true })
const { metafile } = await build({
  ...common,
  entryPoints: ['src/cli/migrate.ts'],
  outdir: 'dist/cli',
  minify: !process.env.DEBUG,
  metafile: true,
})
chmodSync('dist/cli/migrate.js', 0o755)
await build({ ...common, entryPoints: ['src/index.ts'], outdir: 'dist', packages: 'external' })
