<script setup lang="ts">
import { computed } from 'vue'
import type { Project } from '../../../contract/project'
import { measures, type Measure } from '../../../core/analysis/metrics/measures'
import { summarise, type Scores } from '../../../core/analysis/metrics/scores'
import { secondsPerFrame } from '../../../core/analysis/report/report'
import { columnOf, TIME, type Column } from '../../../core/analysis/report/table'
import type { Choice } from '../../base/controls/choice'
import SelectBox from '../../base/controls/SelectBox.vue'
import { scoresAt, type Measured } from '../../shared/scores/score-book'
import { useScores } from '../../shared/scores/store'
import { useClip } from '../../state/clip'
import { usePlayhead } from '../../state/playhead'
import { useProject } from '../../state/project'
import { useCompare } from './store'

const { psnr, ssim, holePsnr, holeSsim, flicker, fValue, seenShare, fray, sparkle } = measures

const [store, clip, playhead, scores, compare] = [useProject(), useClip(), usePlayhead(), useScores(), useCompare()]

const shown = computed((): Measure[] => {
  if (clip.isStill) return scores.hasTruth ? [psnr, ssim, holePsnr, holeSsim, fray] : [fray]
  return scores.hasTruth ? [psnr, ssim, holePsnr, flicker, fValue, fray, sparkle] : [flicker, seenShare, fray, sparkle]
})

const scopes = computed((): Choice<typeof compare.scope>[] => {
  const part = scores.progress < 1 ? ` (${Math.floor(scores.progress * 100)}%)` : ''
  return [
    { value: 'frame', label: 'This frame' },
    { value: 'range', label: `Frames ${clip.range.first}–${clip.range.last}${part}` },
  ]
})

const rows = computed((): (Scores | undefined)[] => {
  if (compare.scope === 'frame')
    return scores.methods.map((name: string): Scores | undefined => scoresAt(store.project!, name, playhead.frame))
  // Methods are only comparable on the frames that all of them have.
  const isShared = ({ frame }: { frame: number }): boolean =>
    scores.methods.every((name: string): boolean => scoresAt(store.project!, name, frame) !== undefined)
  return scores.measured.map(({ frames }: Measured): Scores => summarise(frames.filter(isShared)))
})

const columns = computed((): (Column & { hint: string })[] => [
  ...shown.value.map((measure: Measure): Column & { hint: string } => ({
    ...columnOf(
      measure,
      rows.value.map((row?: Scores): number | null => (row ? measure.of(row) : null)),
    ),
    hint: measure.description,
  })),
  {
    ...columnOf(
      { ...TIME, unit: 's' },
      scores.measured.map((method: Measured): number | null => (method.frames.length ? secondsPerFrame(method) : null)),
    ),
    hint: 'Seconds of filling a frame, summed over threads: the mean of the frames measured so far',
  },
])

function use(method: string): void {
  scores.chosen = scores.methods
  store.edit('Method', (project: Project): void => void (project.method = method))
}
</script>

<template>
  <div v-if="store.project" class="scores">
    <table aria-label="Scores of the compared methods">
      <thead>
        <tr>
          <td><SelectBox v-if="!clip.isStill" v-model="compare.scope" label="Scored frames" :choices="scopes" /></td>
          <th v-for="{ heading, hint } in columns" :key="heading" scope="col" :title="hint">{{ heading }}</th>
          <td />
        </tr>
      </thead>
      <tbody>
        <tr v-for="(method, row) in scores.methods" :key="method">
          <th scope="row">
            <span class="swatch" :style="{ background: scores.colourOf(method) }" />{{ clip.methodLabel(method) }}
          </th>
          <td v-for="{ heading, cells } in columns" :key="heading" :class="{ best: cells[row].isBest }">
            {{ cells[row].text }}
          </td>
          <td>
            <span v-if="method === store.project.method">In use</span>
            <button v-else :aria-label="`Use ${clip.methodLabel(method)}`" @click="use(method)">Use</button>
          </td>
        </tr>
      </tbody>
    </table>
    <p v-if="!scores.hasTruth" class="note">
      PSNR and SSIM need a real camera as the target, with strength and convergence reset.
    </p>
  </div>
</template>

<style scoped>
.scores {
  flex: none;
  padding: 4px 8px;
  overflow-x: auto;
}
.full-screen .scores {
  display: none;
}
table {
  width: 100%;
  border-collapse: collapse;
  white-space: nowrap;
}
th,
td {
  padding: 1px 4px;
  color: var(--text-muted);
  font-weight: 400;
  text-align: right;
}
thead th {
  width: 9%;
  padding-left: 16px;
  color: var(--text-faint);
  font-size: var(--font-size-small);
}
tr > :first-child {
  color: var(--text);
  text-align: left;
}
thead td:first-child {
  padding: 0 0 2px;
}
tr > :last-child {
  width: 8%;
}
.note {
  padding-left: 7px;
}
.swatch {
  display: inline-block;
  margin: 0 6px 0 3px;
}
.best {
  color: var(--text);
  font-weight: 650;
}
button {
  color: var(--accent);
}
button:hover {
  text-decoration: underline;
}
</style>
