<script setup lang="ts">
import { computed } from 'vue'
import { measures, scoreText, type Measure } from '../../../core/analysis/metrics/measures'
import type { FrameScores } from '../../../core/analysis/metrics/scores'
import { withoutFlags, withoutFolders } from '../../base/format'
import { scoresAt } from '../../shared/scores/score-book'
import { useScores } from '../../shared/scores/store'
import { useClip } from '../../state/clip'
import { usePlayhead } from '../../state/playhead'
import { useProject } from '../../state/project'

const { holeShare, seenShare, confidence, flicker, fValue, truthFlicker, psnr, holePsnr, ssim, holeSsim } = measures
const { fray, sparkle } = measures
const SHOWN = [
  holeShare,
  seenShare,
  flicker,
  confidence,
  fray,
  sparkle,
  fValue,
  truthFlicker,
  psnr,
  holePsnr,
  ssim,
  holeSsim,
]

const [store, clip, playhead, scores] = [useProject(), useClip(), usePlayhead(), useScores()]
const here = computed((): FrameScores | undefined =>
  store.project ? scoresAt(store.project, store.project.method, playhead.frame) : undefined,
)
const shown = computed((): Measure[] =>
  SHOWN.filter(({ needsTruth }: Measure): boolean => scores.hasTruth || !needsTruth),
)
const note = computed((): string => {
  const { frame } = playhead
  if (!here.value && scores.failure) return withoutFolders(withoutFlags(scores.failure.message))
  if (!here.value) return playhead.isPlaying ? 'Frames are measured while paused.' : `Measuring frame ${frame}…`
  const subject = `${clip.methodLabel(store.project!.method)}, frame ${frame}.`
  return here.value.whole.psnr === null ? `${subject} F, PSNR and SSIM need a real camera at the target.` : subject
})
</script>

<template>
  <template v-if="scores.hasFill">
    <dl>
      <div v-for="measure in shown" :key="measure.name" :title="measure.description">
        <dt class="muted">{{ measure.label }}</dt>
        <dd :data-score="measure.name">{{ scoreText(measure, here) }}</dd>
      </div>
    </dl>
    <p class="note">{{ note }}</p>
  </template>
  <p v-else-if="clip.info" class="note">Both eyes are as filmed, so there is no fill to score.</p>
  <p v-else class="note">Scores appear once the footage is open.</p>
</template>

<style scoped>
dl {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: 2px 16px;
  padding-right: 6px;
  white-space: nowrap;
}
dl > div {
  display: flex;
  gap: 4px;
  justify-content: space-between;
}
</style>
