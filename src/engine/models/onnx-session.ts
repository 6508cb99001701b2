// One model in onnxruntime, on a graphics card where there is one.
import { createRequire } from 'node:module'
import type { InferenceSession, Tensor as OnnxTensor } from 'onnxruntime-node'
import { InputError } from '../../core/base/input-error'
import type { InputShape, Tensor } from '../../core/graph/models/model-runner'
import type { InputProfile, ModelProfile } from '../../core/graph/models/profiles'

type Runtime = typeof import('onnxruntime-node')
type Input = InferenceSession.ValueMetadata

export interface Session {
  readonly shape: InputShape
  run(inputs: readonly Tensor[], channels: number): Promise<Tensor>
  close(): Promise<void>
}

const GRAPHICS_PROVIDERS: Partial<Record<NodeJS.Platform, string>> = { win32: 'dml', darwin: 'coreml', linux: 'cuda' }
const ONLY_FATAL = 4

export function loadRuntime(): Runtime {
  try {
    const runtime = createRequire(import.meta.url)('onnxruntime-node') as Runtime
    runtime.env.logLevel = 'fatal'
    return runtime
  } catch (error) {
    const cause = causeOf(error)
    throw new Error(
      `Neural models need the package onnxruntime-node, which cannot be loaded: ${cause}. "stereoloom doctor" has the remedy.`,
      { cause: error },
    )
  }
}

function causeOf(error: unknown): string {
  return (error as Error).message
    .split('\n')[0]
    .replace(/^Load model from .* failed:/, '')
    .replace(/[.\s]+$/, '')
}

export async function openSession(profile: ModelProfile, path: string, title: string): Promise<Session> {
  const runtime = loadRuntime()
  const wrong = (what: string): InputError =>
    new InputError(`${title} is not a ${profile.label} model: ${what}. Choose the ONNX file of that model.`)
  const create = (provider: string): Promise<InferenceSession> =>
    runtime.InferenceSession.create(path, {
      executionProviders: [provider],
      // DirectML refuses a session with memory patterns.
      enableMemPattern: provider !== 'dml',
      logSeverityLevel: ONLY_FATAL,
    })
  const onProcessor = (): Promise<InferenceSession> =>
    create('cpu').catch((error: unknown): never => {
      throw wrong(`it does not load (${causeOf(error)})`)
    })
  const provider = process.env.STEREOLOOM_MODEL_PROVIDER || GRAPHICS_PROVIDERS[process.platform] || 'cpu'
  const onCard = provider === 'cpu' ? undefined : await create(provider).catch((): undefined => undefined)
  let session = onCard ?? (await onProcessor())

  const declared = session.inputMetadata
  const inputs = profile.inputs.map((wanted: InputProfile): Input | undefined =>
    declared.find((input: Input): boolean => fits(input, wanted)),
  )
  if (declared.length !== inputs.length || inputs.includes(undefined)) {
    await session.release()
    throw wrong(`it takes ${declared.map(describe).join(' and ')}`)
  }
  const [, channels, height, width] = sidesOf(inputs[0]!)
  const run = async (feeds: Record<string, OnnxTensor>): Promise<OnnxTensor> => {
    try {
      return (await session.run(feeds))[session.outputNames[0]]
    } catch (error) {
      if (session !== onCard) throw wrong(`it fails to run (${causeOf(error)})`)
      // A card may load a model and then lack an operator, or the memory.
      await session.release()
      session = await onProcessor()
      return run(feeds)
    }
  }
  return {
    shape: { channels: channels!, width, height },
    close: (): Promise<void> => session.release(),
    async run(tensors: readonly Tensor[], wanted: number): Promise<Tensor> {
      const feeds = tensors.map(({ data, channels, width, height }: Tensor, at: number): [string, OnnxTensor] => [
        inputs[at]!.name,
        new runtime.Tensor(profile.inputs[at].type, data, [1, channels, height, width]),
      ])
      const { dims, data } = await run(Object.fromEntries(feeds))
      const [height, width] = dims.filter((side: number): boolean => side > 1).slice(-2)
      const isPicture =
        (data instanceof Float32Array || data instanceof Uint8Array) && data.length === wanted * width * height
      if (!isPicture) throw wrong(`it gives [${dims.join(', ')}]`)
      if (!data.every(Number.isFinite)) throw wrong('it gives values that are not numbers')
      return { channels: wanted, width, height, data }
    },
  }
}

/** Null where the model leaves a side open. */
function sidesOf(input: Input): (number | null)[] {
  const shape = input.isTensor ? input.shape : []
  return shape.map((side: number | string): number | null => (typeof side === 'number' && side > 0 ? side : null))
}

function fits(input: Input, { type, channels }: InputProfile): boolean {
  const sides = sidesOf(input)
  return input.isTensor && input.type === type && sides.length === 4 && channels.includes(sides[1] ?? 0)
}

function describe(input: Input): string {
  return input.isTensor ? `${input.name} as ${input.type} [${input.shape.join(', ')}]` : input.name
}
