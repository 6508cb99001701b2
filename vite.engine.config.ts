// Bundles what runs in plain Node: the command line, the library and the worker threads.
import { defineConfig } from 'vite'
import { declarations } from './scripts/declarations.mjs'

export default defineConfig({
  logLevel: 'warn',
  publicDir: false,
  plugins: [declarations('api/index')],
  // Bundled, these load in a fraction of the time, which every command and every worker pays.
  ssr: { noExternal: ['zod', 'commander', 'env-paths', 'tinyqueue', '@noble/hashes', '@flatten-js/interval-tree'] },
  build: {
    ssr: true,
    target: 'node20',
    outDir: 'out/engine',
    sourcemap: true,
    license: { fileName: 'bundled.json' },
    rolldownOptions: {
      input: {
        stereoloom: 'src/cli/stereoloom.ts',
        index: 'src/api/index.ts',
        'find-electron': 'src/engine/electron/find-electron.ts',
        worker: 'src/engine/synthesis/worker.ts',
        'model-worker': 'src/engine/models/model-worker.ts',
      },
      // Loading TypeScript for the declarations takes most of this short build.
      checks: { pluginTimings: false },
      external: ['ffmpeg-static', 'onnxruntime-node'],
      output: { entryFileNames: '[name].js', chunkFileNames: '[name]-[hash].js' },
    },
  },
})
