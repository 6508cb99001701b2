// The one thread that runs models. It starts when first needed, and does not keep the process alive while it rests.
import { once } from 'node:events'
import { join } from 'node:path'
import { Worker } from 'node:worker_threads'
import { InputError } from '../../core/base/input-error'
import type { InputShape, ModelRunner, Tensor } from '../../core/graph/models/model-runner'
import { modelNamed, type ModelProfile } from '../../core/graph/models/profiles'
import { Cancelled } from '../../core/base/runtime/cancellation'
import { packageRoot } from '../package-root'
import { threadFlags } from '../thread-flags'
import { modelPath, requireInstalled, verifyModel } from './model-store'
import type { ModelFile, ModelReply, ModelTask } from './model-worker'

let worker: Worker | undefined
let queue: Promise<unknown> = Promise.resolve()
/** By hash. */
const verified = new Map<string, Promise<void>>()

/** One task at a time, since a model uses every core. One that is aborted while it waits never starts. */
function perform<Result>(task: ModelTask, signal?: AbortSignal): Promise<Result> {
  const result = queue.then(async (): Promise<Result> => {
    if (signal?.aborted) throw new Cancelled()
    const thread = (worker ??= new Worker(join(packageRoot(), 'out/engine/model-worker.js'), {
      execArgv: threadFlags(),
    }))
    thread.ref()
    thread.postMessage(task)
    const [reply] = (await once(thread, 'message').catch((error: unknown): never => {
      worker = undefined
      throw error
    })) as [ModelReply]
    thread.unref()
    if ('failure' in reply) throw reply.isInput ? new InputError(reply.failure) : new Error(reply.failure)
    return reply.value as Result
  })
  queue = result.catch((): void => {})
  return result
}

async function installedFile(model: string): Promise<ModelFile> {
  const profile = modelNamed(model)
  const { sha256 } = requireInstalled(profile)
  const path = modelPath(profile)
  const key = `${path} ${sha256}`
  if (!verified.has(key)) verified.set(key, verifyModel(profile))
  await verified.get(key)!.catch((error: unknown): never => {
    verified.delete(key)
    throw error
  })
  return { profile, path, title: path, key }
}

export const installedModels: ModelRunner = {
  shapeOf: async (model: string, signal?: AbortSignal): Promise<InputShape> =>
    perform({ file: await installedFile(model) }, signal),
  async run(model: string, tensors: readonly Tensor[], channels: number, signal?: AbortSignal): Promise<Tensor> {
    // Copied now: the runtime takes no shared memory, and the caller may let go of it after an abort.
    const inputs = tensors.map((tensor: Tensor): Tensor => ({ ...tensor, data: tensor.data.slice() }))
    return perform({ file: await installedFile(model), run: { inputs, channels } }, signal)
  },
}

/** Throws unless the file loads and has the profile's inputs. `title` is what messages call it. */
export async function checkModelFile(profile: ModelProfile, path: string, title: string): Promise<void> {
  await perform({ file: { profile, path, title } })
}
