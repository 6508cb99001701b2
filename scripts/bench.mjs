// Bundles bench/NAME.ts as the command line is bundled, so that it times the code that ships, and runs it.
import { join } from 'node:path'
import { build } from 'vite'
import { main, npm, root, run } from './setup/run.mjs'

await main(async () => {
  const [name, ...args] = process.argv.slice(2)
  npm(['run', '--silent', 'build:engine'])
  const outDir = join(root, 'out/bench', name)
  await build({
    root,
    configFile: false,
    logLevel: 'warn',
    publicDir: false,
    build: {
      ssr: `bench/${name}.ts`,
      target: 'node20',
      outDir,
      rolldownOptions: { external: ['ffmpeg-static', 'onnxruntime-node'], checks: { ineffectiveDynamicImport: false } },
    },
  })
  // npm runs scripts in the project's folder, but paths are meant from where it was typed.
  return run(process.execPath, [join(outDir, `${name}.js`), ...args], { cwd: process.env.INIT_CWD })
})
