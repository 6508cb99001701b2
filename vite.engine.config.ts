// Bundles what runs in plain Node: the command line and the worker threads.
import { defineConfig } from 'vite'

export default defineConfig({
  logLevel: 'warn',
  publicDir: false,
  // As one file, zod loads in a fraction of the time, and every worker loads it.
  ssr: { noExternal: ['zod'] },
  build: {
    ssr: true,
    target: 'node20',
    outDir: 'out/engine',
    sourcemap: true,
    rolldownOptions: {
      input: {
        stereoloom: 'src/cli/stereoloom.ts',
        worker: 'src/engine/synthesis/worker.ts',
        'model-worker': 'src/engine/models/model-worker.ts',
      },
      external: ['ffmpeg-static', 'onnxruntime-node'],
      output: { entryFileNames: '[name].js', chunkFileNames: '[name]-[hash].js' },
    },
  },
})
