<script setup lang="ts">
import { computed } from 'vue'
import type { Edit, FrameRange, Project } from '../../../../contract/project'
import FieldRow from '../../../base/controls/FieldRow.vue'
import NumberBox from '../../../base/controls/NumberBox.vue'
import { useClip } from '../../../state/clip'
import { usePlayhead } from '../../../state/playhead'
import { useRetouch } from '../editing/store'
import { strokesOf } from '../editing/strokes'

/** Which of a clip's frames an edit covers. */
const props = defineProps<{ edit: Edit }>()
const [clip, playhead, retouch] = [useClip(), usePlayhead(), useRetouch()]
const range = computed((): FrameRange => props.edit.range ?? { first: 0, last: clip.frameCount - 1 })

function setRange(changed: Partial<FrameRange> | null): void {
  retouch.change(
    'Frames of the Edit',
    (edit: Edit): void => void (edit.range = changed && { ...range.value, ...changed }),
  )
}

function moveTo(frame: number): void {
  retouch.change('Frame of the Edit', (edit: Edit, project: Project): void => {
    edit.range = { first: frame, last: frame }
    for (const stroke of strokesOf(edit)) stroke.frame = frame
    if (edit.kind === 'retarget') project.range = { ...edit.range }
  })
  playhead.seek(frame)
}
</script>

<template>
  <template v-if="retouch.traits.isOfOneFrame">
    <FieldRow label="On frame">
      <NumberBox
        class="spacer"
        label="Frame of the edit"
        :model-value="range.first"
        :min="0"
        :max="clip.frameCount - 1"
        :step="1"
        @update:model-value="moveTo"
      />
    </FieldRow>
    <p class="note">
      This edit works on one frame of a clip.
      <template v-if="edit.kind === 'retarget'">In and out are set to it, since the others keep their size.</template>
      <template v-if="edit.kind === 'erase'">A removal follows an object through all of them.</template>
    </p>
  </template>
  <FieldRow v-else label="Frames" :changed="edit.range !== null" @reset="setRange(null)">
    <NumberBox
      class="spacer"
      label="First frame of the edit"
      :model-value="range.first"
      :min="0"
      :max="range.last"
      :step="1"
      @update:model-value="setRange({ first: $event })"
    />
    <NumberBox
      class="spacer"
      label="Last frame of the edit"
      :model-value="range.last"
      :min="range.first"
      :max="clip.frameCount - 1"
      :step="1"
      @update:model-value="setRange({ last: $event })"
    />
  </FieldRow>
</template>
