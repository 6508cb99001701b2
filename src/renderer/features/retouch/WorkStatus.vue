<script setup lang="ts">
import { onKeyStroke } from '@vueuse/core'
import { computed, shallowRef } from 'vue'
import { activityRequest, type Activity } from '../../../contract/ipc/requests/activity'
import { askEngine } from '../../base/ipc/engine'
import { pause, useEngineTask } from '../../base/ipc/use-engine-task'
import { usePlayhead } from '../../state/playhead'
import { useProject } from '../../state/project'
import { useRetouch } from './editing/store'

/** Work that is over sooner than this is not worth a bar. */
const QUIET_MS = 250
const POLL_MS = 120

/** How far the picture is, and a way to stop and go on. The slot shows while there is nothing to say. */
const props = defineProps<{ isWorking: boolean; isDraft: boolean }>()
const isStopped = defineModel<boolean>('stopped', { required: true })
const [store, playhead, retouch] = [useProject(), usePlayhead(), useRetouch()]
/** Null until the engine has been asked. */
const running = shallowRef<readonly Activity[] | null>(null)
/** Of the latest step that says how far it is. It is held between steps. */
const share = shallowRef<number | null>(null)

useEngineTask(
  (): string => [props.isWorking, isStopped.value, retouch.isStale, store.footageKey].join(),
  async (signal: AbortSignal): Promise<void> => {
    share.value = null
    if (!props.isWorking) return void (running.value = null)
    if (!running.value) await pause(QUIET_MS, signal)
    while (store.project) {
      running.value = await askEngine(activityRequest, store.project, null, { signal })
      share.value = running.value.findLast((step: Activity): boolean => step.share !== null)?.share ?? share.value
      if (isStopped.value && running.value.length === 0) return
      await pause(POLL_MS, signal)
    }
  },
)

const label = computed((): string => {
  if (isStopped.value && running.value?.length) return 'Stopping…'
  if (isStopped.value)
    return props.isDraft && !retouch.isStale ? 'Stopped at the draft.' : 'Stopped. The picture is not up to date.'
  const frame = running.value?.at(-1)?.frame ?? playhead.frame
  const step = retouch.isStale ? 'Drafting' : props.isDraft ? 'Refining' : 'Working'
  return frame === playhead.frame ? step : `${step}, from frame ${frame}`
})

onKeyStroke('Escape', ({ target }: KeyboardEvent): void => {
  const isForOthers = retouch.dragged || (target as Element).closest('dialog, input[type=number], input[type=text]')
  if (props.isWorking && !isForOthers) isStopped.value = true
})
</script>

<template>
  <div v-if="isWorking && isStopped" class="row spacer" role="status" aria-label="Work on the picture">
    <span class="warning truncated">{{ label }}</span>
    <button class="button" @click="isStopped = false">Resume</button>
    <button v-if="store.past.length > 0" class="button" @click="store.undo()">
      Undo {{ store.past.at(-1)!.label }}
    </button>
  </div>
  <div v-else-if="isWorking && running" class="row spacer" role="status" aria-label="Work on the picture">
    <span class="step truncated">{{ label }}</span>
    <progress aria-label="Progress of the edit" :class="{ unknown: share === null }" :value="share ?? 0" />
    <span class="percent muted">{{ share === null ? '' : `${Math.floor(100 * share)}%` }}</span>
    <button class="button" @click="isStopped = true">Cancel <span class="muted" aria-hidden="true">Esc</span></button>
  </div>
  <slot v-else />
</template>

<style scoped>
.step {
  min-width: 48px;
}
progress {
  flex: 0 1 200px;
}
.unknown::-webkit-progress-bar {
  background: repeating-linear-gradient(to right, var(--hover) 0 6px, transparent 0 10px);
}
.percent {
  width: 28px;
}
.button {
  height: 20px;
  padding: 0 8px;
}
</style>
