// The entry of a worker thread.
import { workerData } from 'node:worker_threads'
import '../../core/top/all-stages'
import { joinMemory } from '../../core/base/runtime/memory'
import '../filler-modules/module-stage'
import { runComputeTask, type ComputeResult, type ComputeTask } from './compute-task'
import { sentError } from './worker-error'

// The pool's own data comes first. Importing the pool to ask it would run a shell command in every thread.
const [, { memory }] = workerData as [unknown, { memory: WebAssembly.Memory }]
joinMemory(memory)

export default async function run(task: ComputeTask): Promise<ComputeResult> {
  try {
    return await runComputeTask(task)
  } catch (error) {
    throw sentError(error)
  }
}
