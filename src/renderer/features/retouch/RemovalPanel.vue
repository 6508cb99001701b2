<script setup lang="ts">
import { X } from '@lucide/vue'
import { computed } from 'vue'
import { optionsOfSchema, type OptionInfo } from '../../../contract/ipc/requests/clip-info'
import type { Edit } from '../../../contract/project'
import type { Eye, Stroke } from '../../../contract/strokes'
import { removalOptions } from '../../../core/edit/removal/settings'
import FieldRow from '../../base/controls/FieldRow.vue'
import IconButton from '../../base/controls/IconButton.vue'
import { useClip } from '../../state/clip'
import { usePlayhead } from '../../state/playhead'
import { useRetouch } from './editing/store'
import { strokesOf } from './editing/strokes'
import MatteField from './fields/MatteField.vue'
import SeedField from './fields/SeedField.vue'
import SettingFields from './fields/SettingFields.vue'

const props = defineProps<{ edit: Edit }>()
const [clip, playhead, retouch] = [useClip(), usePlayhead(), useRetouch()]
const options = computed((): OptionInfo[] =>
  optionsOfSchema(removalOptions.omit(clip.isStill ? { seed: true, follow: true, reach: true } : { seed: true })),
)
const eyes = computed((): Eye[] =>
  (['left', 'right'] as const).filter(
    (eye: Eye): boolean => (eye === retouch.synthesisedEye) === (props.edit.on === 'view'),
  ),
)
const keyframes = computed((): number[] =>
  [...new Set(strokesOf(props.edit).map(({ frame }: Stroke): number => frame))].sort(
    (a: number, b: number): number => a - b,
  ),
)

function clearKeyframe(): void {
  retouch.change('Clear Keyframe', (edit: Edit): void => {
    edit.settings.strokes = strokesOf(edit).filter(({ frame }: Stroke): boolean => frame !== playhead.frame)
  })
}
</script>

<template>
  <FieldRow
    v-if="!clip.isStill && keyframes.length > 0"
    label="Keyframes"
    hint="Paint on any frame to correct the mask from there on."
  >
    <div class="keyframes spacer">
      <button
        v-for="frame in keyframes"
        :key="frame"
        class="button"
        :aria-label="`Go to the keyframe at frame ${frame}`"
        :aria-pressed="frame === playhead.frame"
        @click="playhead.seek(frame)"
      >
        {{ frame }}
      </button>
    </div>
    <IconButton
      v-if="keyframes.includes(playhead.frame)"
      :icon="X"
      label="Clear this keyframe"
      @click="clearKeyframe"
    />
  </FieldRow>
  <MatteField v-for="eye in eyes" :key="eye" :eye="eye" />
  <SeedField :edit="edit" />
  <SettingFields :edit="edit" :options="options" />
</template>

<style scoped>
.keyframes {
  display: flex;
  flex-wrap: wrap;
  gap: 2px;
}
.keyframes .button {
  padding: 0 6px;
}
</style>
