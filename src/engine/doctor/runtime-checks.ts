import type { ModelStatus } from '../../contract/models'
import { modelNamed } from '../../core/graph/models/profiles'
import { commandLineArguments } from '../electron/launch'
import { modelsFolder, modelStatuses, verifyModel } from '../models/model-store'
import { isPacked } from '../package-root'
import { ok, outputOf, type Check, type Outcome } from './check'
import type { ProbeAnswer, ProbeName } from './probes'

function probeCheck(id: ProbeName, label: string, status: Outcome['status'], npmRemedy: string): Check {
  return {
    id,
    label,
    async run(): Promise<Outcome> {
      const args = commandLineArguments(['doctor', '--probe', id])
      const answer = JSON.parse(await outputOf('Trying it ends the program', process.execPath, args)) as ProbeAnswer
      if ('failure' in answer) throw new Error(answer.failure)
      return ok(answer.found)
    },
    failure: { status, remedy: isPacked() ? 'Install Stereoloom again, for this system and processor.' : npmRemedy },
  }
}

const modelsCheck: Check = {
  id: 'models',
  label: 'Models',
  async run(): Promise<Outcome> {
    const names = modelStatuses().flatMap(({ name, installed }: ModelStatus): string | [] => (installed ? name : []))
    for (const name of names) await verifyModel(modelNamed(name))
    return ok(`${names.join(', ') || 'None'} in ${modelsFolder()}`)
  },
  failure: { status: 'limited', remedy: 'Remove that model and install it again.' },
}

export function runtimeChecks(): Check[] {
  return [
    probeCheck(
      'sharp',
      'sharp (stills)',
      'fault',
      'Delete node_modules and run "npm install --include=optional" on this computer.',
    ),
    probeCheck(
      'onnx',
      'ONNX runtime',
      'limited',
      'Only neural models need it. Set ONNXRUNTIME_NODE_INSTALL=skip, which leaves out the download of CUDA, ' +
        'then install Stereoloom again.',
    ),
    modelsCheck,
    probeCheck(
      'simd',
      'WebAssembly SIMD',
      'fault',
      'Use Node 20.19 or later on a processor with SSE4.1 or NEON, without --jitless and without a "ulimit -v".',
    ),
    probeCheck(
      'threads',
      'WebAssembly threads',
      'fault',
      'Lift any limit on threads or on virtual memory ("ulimit -u", "ulimit -v").',
    ),
  ]
}
