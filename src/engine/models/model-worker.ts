// The entry of the thread that holds onnxruntime.
import { parentPort } from 'node:worker_threads'
import { InputError } from '../../core/base/input-error'
import type { InputShape, Tensor } from '../../core/graph/models/model-runner'
import type { ModelProfile } from '../../core/graph/models/profiles'
import { openSession, type Session } from './onnx-session'

export interface ModelFile {
  readonly profile: ModelProfile
  readonly path: string
  /** What messages call it. */
  readonly title: string
  /** Its session is kept for the next task with this key. Without one the file is only checked. */
  readonly key?: string
}

/** Without `run`, the answer is the input's shape. */
export interface ModelTask {
  readonly file: ModelFile
  readonly run?: { readonly inputs: readonly Tensor[]; readonly channels: number }
}

export type ModelReply = { readonly value: unknown } | { readonly failure: string; readonly isInput: boolean }

/** By the profile's name. */
const sessions = new Map<string, { readonly key: string; readonly session: Session }>()

async function perform({ file: { profile, path, title, key }, run }: ModelTask): Promise<InputShape | Tensor> {
  const kept = sessions.get(profile.name)
  const session = kept && kept.key === key ? kept.session : await openSession(profile, path, title)
  if (key === undefined) {
    await session.close()
  } else if (session !== kept?.session) {
    sessions.set(profile.name, { key, session })
    await kept?.session.close()
  }
  return run ? session.run(run.inputs, run.channels) : session.shape
}

parentPort!.on('message', async (task: ModelTask): Promise<void> => {
  const reply = await perform(task).then(
    (value: unknown): ModelReply => ({ value }),
    (error: Error): ModelReply => ({ failure: error.message, isInput: error instanceof InputError }),
  )
  parentPort!.postMessage(reply)
})
