import { stageNamed, type StageCall } from '../../core/pipeline/stage'
import { watchCancellationFlag } from '../../core/runtime/cancellation'
import { scoped } from '../../core/runtime/heap'
import { refreshMemory } from '../../core/runtime/memory'

export interface ComputeTask {
  readonly stage: string
  readonly call: StageCall<unknown>
  readonly inputs: unknown
  readonly cancellationFlag: Int32Array
}

export interface ComputeResult {
  readonly value: unknown
  readonly seconds: number
}

export function runComputeTask({ stage, call, inputs, cancellationFlag }: ComputeTask): ComputeResult {
  refreshMemory()
  watchCancellationFlag(cancellationFlag)
  const start = performance.now()
  try {
    const value = scoped((): unknown => stageNamed(stage).compute?.(inputs, call))
    return { value, seconds: (performance.now() - start) / 1000 }
  } finally {
    watchCancellationFlag(undefined)
  }
}
