<script setup lang="ts">
import { computed } from 'vue'
import { measures, scoreText } from '../../../core/analysis/metrics/measures'
import type { FrameScores } from '../../../core/analysis/metrics/scores'
import { FEWEST_NEIGHBOURS } from '../../../core/analysis/metrics/standouts'
import { TRUTH_COLOUR } from '../../../core/analysis/report/report'
import { counted, withoutFlags, withoutFolders } from '../../base/format'
import { restartEngine } from '../../base/ipc/engine'
import { scoresAt } from '../../shared/scores/score-book'
import { useScores } from '../../shared/scores/store'
import { isPainting } from '../../shared/scores/use-survey'
import { useClip } from '../../state/clip'
import { usePlayhead } from '../../state/playhead'
import { useProject } from '../../state/project'
import { useFlicker } from './store'

defineProps<{ showsTruth: boolean }>()
const [store, clip, playhead, scores, flicker] = [useProject(), useClip(), usePlayhead(), useScores(), useFlicker()]
const here = (method: string): FrameScores | undefined => scoresAt(store.project!, method, playhead.frame)
const percent = computed((): string => `${Math.floor(scores.progress * 100)}%`)
</script>

<template>
  <div v-if="store.project" class="row legend">
    <span v-for="method in scores.methods" :key="method" class="row">
      <span class="swatch" :style="{ background: scores.colourOf(method) }" />
      <span class="muted">{{ clip.methodLabel(method) }}</span>
      <span class="value">{{ scoreText(flicker.graphed.measure, here(method)) }}</span>
    </span>
    <span v-if="showsTruth" class="row">
      <span class="dashes" :style="{ borderColor: TRUTH_COLOUR }" />
      <span class="muted">Truth</span>
      <span class="value">{{ scoreText(measures.truthFlicker, here(scores.methods[0])) }}</span>
    </span>
    <span class="spacer" />
    <template v-if="scores.failure">
      <span class="error truncated" :title="withoutFlags(scores.failure.message)">
        Measuring stopped. {{ withoutFolders(withoutFlags(scores.failure.message)) }}
      </span>
      <button @pointerdown.stop @click="restartEngine">Measure Again</button>
    </template>
    <span v-else-if="scores.progress < 1 && isPainting()" class="muted">Measuring waits until you leave this tab</span>
    <template v-else-if="scores.progress < 1">
      <span class="muted"
        >{{ scores.measuresRange && !playhead.isPlaying ? 'Measuring' : 'Measured' }} {{ percent }}</span
      >
      <button @pointerdown.stop @click="scores.measuresRange = !scores.measuresRange">
        {{ scores.measuresRange ? 'Stop Measuring' : 'Measure All' }}
      </button>
    </template>
    <span v-else-if="clip.range.last - clip.range.first > FEWEST_NEIGHBOURS" class="muted">{{
      flicker.spikes.length ? counted(flicker.spikes.length, 'spike') : 'No spikes'
    }}</span>
  </div>
</template>

<style scoped>
.legend {
  position: absolute;
  inset: 3px 6px auto 18px;
  /* Above the shade that lies outside in and out. */
  z-index: 1;
  font-size: var(--font-size-small);
  white-space: nowrap;
}
.legend > .row {
  flex: none;
  gap: 5px;
}
.value {
  min-width: 40px;
}
.dashes {
  width: 11px;
  border-top: 2px dashed;
}
button {
  flex: none;
  color: var(--accent);
}
button:hover {
  text-decoration: underline;
}
</style>
