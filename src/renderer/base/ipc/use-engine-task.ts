import { ref, watch, type Ref } from 'vue'
import { failureOf, type Failure } from '../../../contract/ipc/failure'
import { engineState } from './engine'

export interface EngineTask {
  readonly isRunning: Ref<boolean>
  readonly failure: Ref<Failure | null>
}

/**
 * Runs `work` now, and again whenever `key` changes or the engine restarts. The run before is aborted, and so is the
 * last one when the component goes.
 */
export function useEngineTask(
  key: () => string | number | boolean | null,
  work: (signal: AbortSignal) => Promise<void>,
): EngineTask {
  const isRunning = ref(false)
  const failure = ref<Failure | null>(null)
  watch(
    [key, (): number => engineState.generation],
    async (_now: unknown, _before: unknown, onCleanup: (cleanUp: () => void) => void): Promise<void> => {
      const controller = new AbortController()
      onCleanup((): void => controller.abort())
      isRunning.value = true
      failure.value = null
      try {
        await work(controller.signal)
      } catch (error) {
        if (!controller.signal.aborted && failureOf(error).kind !== 'cancelled') failure.value = failureOf(error)
      }
      if (!controller.signal.aborted) isRunning.value = false
    },
    { immediate: true },
  )
  return { isRunning, failure }
}

/** Rejects if the signal is aborted meanwhile. */
export async function pause(milliseconds: number, signal: AbortSignal): Promise<void> {
  await new Promise((resolve: (value: unknown) => void): void => void setTimeout(resolve, milliseconds))
  signal.throwIfAborted()
}
