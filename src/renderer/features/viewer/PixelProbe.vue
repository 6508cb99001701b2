<script setup lang="ts">
import { shallowRef } from 'vue'
import { Priority } from '../../../contract/ipc/engine'
import { probeRequest, type Probed } from '../../../contract/ipc/requests/probe'
import { askEngine } from '../../base/ipc/engine'
import { useEngineTask } from '../../base/ipc/use-engine-task'
import { useProject } from '../../state/project'
import type { Point } from '../../state/viewport'

const STATES: Record<Probed['state'], string> = {
  source: 'Source',
  warped: 'Not filled: seen in this frame',
  seen: 'Filled: seen in another frame',
  invented: 'Filled: invented',
}

/** A null method probes the source. */
const props = defineProps<{ pixel: Point | null; frame: number; method: string | null }>()
const store = useProject()
const reading = shallowRef<(Probed & Point) | null>(null)

useEngineTask(
  (): string => JSON.stringify([props.pixel, props.pixel && [props.frame, props.method, store.footageKey]]),
  async (signal: AbortSignal): Promise<void> => {
    const { pixel, frame, method } = props
    if (!pixel || !store.project) return void (reading.value = null)
    const place = { x: pixel.x, y: pixel.y }
    const probed = await askEngine(
      probeRequest,
      store.project,
      { ...place, frame, method },
      { signal, priority: Priority.shown },
    )
    reading.value = { ...probed, ...place }
  },
)
</script>

<template>
  <output v-if="reading" class="row probe" aria-label="Pixel probe" aria-live="off">
    <span class="place">{{ reading.x }}, {{ reading.y }}</span>
    <span class="colour"><span class="muted">RGB</span> {{ reading.colour.join(' ') }}</span>
    <span class="disparity"><span class="muted">Disparity</span> {{ reading.disparity.toFixed(2) }} px</span>
    <span class="truncated">{{ STATES[reading.state] }}</span>
  </output>
  <span v-else class="muted truncated">Point to read a pixel. Click a filled one to see where it came from.</span>
</template>

<style scoped>
.probe {
  gap: 12px;
}
.place {
  min-width: 62px;
}
.colour,
.disparity {
  min-width: 104px;
}
</style>
