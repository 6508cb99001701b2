import { isMainThread } from 'node:worker_threads'
import { watchCancellationFlag } from '../../core/base/runtime/cancellation'
import { scoped } from '../../core/base/runtime/heap'
import { refreshMemory } from '../../core/base/runtime/memory'
import { reportProgressTo } from '../../core/base/runtime/progress'
import type { Scene } from '../../core/graph/footage'
import { stageNamed, type StageCall } from '../../core/graph/stage'

export interface ComputeTask {
  readonly stage: string
  readonly call: StageCall<unknown, Scene>
  readonly inputs: unknown
  readonly cancellationFlag: Int32Array
  readonly gauge: Int32Array
}

export interface ComputeResult {
  readonly value: unknown
  readonly seconds: number
}

/** With no workers the process's CPU time is the stage's own, and other programs cannot inflate it. */
function clockSeconds(): number {
  if (!isMainThread) return performance.now() / 1000
  const { user, system } = process.cpuUsage()
  return (user + system) / 1e6
}

export async function runComputeTask({
  stage,
  call,
  inputs,
  cancellationFlag,
  gauge,
}: ComputeTask): Promise<ComputeResult> {
  refreshMemory()
  const { prepare, compute } = stageNamed(stage)
  const start = clockSeconds()
  const prepared = prepare ? await prepare(inputs, call) : inputs
  if (prepare) refreshMemory()
  watchCancellationFlag(cancellationFlag)
  reportProgressTo(gauge)
  try {
    const value = scoped((): unknown => compute?.(prepared, call))
    return { value, seconds: clockSeconds() - start }
  } finally {
    watchCancellationFlag(undefined)
    reportProgressTo(undefined)
  }
}
