// Trials that can crash a process, as a damaged native library does. Each runs in a process of its own.
import { once } from 'node:events'
import { Worker } from 'node:worker_threads'
import { compileKernels, kernels } from '../../core/base/runtime/kernels'
import { sharedMemory } from '../../core/base/runtime/memory'
import { loadSharp } from '../media/load-sharp'
import { loadRuntime } from '../models/onnx-session'

/** Each answers with what it found, or throws. */
const probes = {
  async sharp(): Promise<string> {
    const sharp = await loadSharp()
    await sharp({ create: { width: 8, height: 8, channels: 3, background: 'grey' } })
      .jpeg()
      .toBuffer()
    return `${sharp.versions.sharp}, with libvips ${sharp.versions.vips}`
  },
  async onnx(): Promise<string> {
    const runtime = loadRuntime()
    const providers = runtime
      .listSupportedBackends()
      .flatMap(({ name, bundled }: { name: string; bundled: boolean }): string | [] => (bundled ? name : []))
    return `${runtime.env.versions.node}, with the providers ${providers.join(', ')}`
  },
  async simd(): Promise<string> {
    compileKernels()
    return `All ${Object.keys(kernels).length} kernels compile.`
  },
  async threads(): Promise<string> {
    const script = `import('node:worker_threads').then(({ workerData }) => workerData.grow(1))`
    const before = sharedMemory().grow(0)
    await once(new Worker(script, { eval: true, workerData: sharedMemory() }), 'exit')
    if (sharedMemory().grow(0) === before) throw new Error('A worker thread does not share our memory.')
    return 'A worker thread shares the memory.'
  },
} as const

export type ProbeName = keyof typeof probes

export type ProbeAnswer = { found: string } | { failure: string }

/** A `ProbeAnswer` as JSON, for `doctor --probe` to print. Electron chatters on standard error, so failures go here too. */
export async function runProbe(name: ProbeName): Promise<string> {
  try {
    return JSON.stringify({ found: await probes[name]() })
  } catch (error) {
    const { cause, message } = error as Error
    return JSON.stringify({ failure: (cause instanceof Error ? cause.message : message).trim().split('\n')[0] })
  }
}
