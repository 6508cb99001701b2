<script setup lang="ts">
import { FileImage, X } from '@lucide/vue'
import { computed } from 'vue'
import type { OptionInfo } from '../../../contract/ipc/requests/clip-info'
import type { Edit } from '../../../contract/project'
import { budgetOf, limitsOf } from '../../../core/budget/screen'
import { controlsOf, remapSettings, type RemapSettings } from '../../../core/stereosyn/settings'
import type { Choice } from '../../controls/choice'
import FieldRow from '../../controls/FieldRow.vue'
import IconButton from '../../controls/IconButton.vue'
import OptionField from '../../controls/OptionField.vue'
import SelectBox from '../../controls/SelectBox.vue'
import { callMain } from '../../ipc/main'
import { useProject } from '../../stores/project'
import { useRetouch } from '../store'
import { stereoEdits, type StereoEdit } from './kinds'
import RemapCurve from './RemapCurve.vue'

type Mode = RemapSettings['mode']

const MODES: Choice<Mode>[] = [
  { value: 'gain', label: 'Gain' },
  { value: 'range', label: 'Range' },
  { value: 'curve', label: 'Curve' },
  { value: 'comfort', label: 'Comfort zone' },
]
const MODE_OF_OPTION: Readonly<Record<string, Mode>> = { gain: 'gain', far: 'range', near: 'range' }

const props = defineProps<{ edit: Edit }>()
const [store, retouch] = [useProject(), useRetouch()]
const known = computed((): StereoEdit => stereoEdits.find(({ kind }: StereoEdit): boolean => kind === props.edit.kind)!)
const remap = computed((): RemapSettings | undefined =>
  props.edit.kind === 'remap' ? remapSettings.safeParse(props.edit.settings).data : undefined,
)
function applies({ name }: OptionInfo): boolean {
  if (props.edit.kind === 'convert') return name === 'seed' || 'scribbles' in props.edit.tracks
  return !remap.value || (MODE_OF_OPTION[name] ?? remap.value.mode) === remap.value.mode
}
const options = computed((): OptionInfo[] => controlsOf(known.value.settings).filter(applies))

function setOption({ name, title = name }: OptionInfo, value: OptionInfo['default']): void {
  retouch.change(title, ({ settings }: Edit): void => void (settings[name] = value), true)
  retouch.showing = 'after'
}

function setMode(mode: Mode): void {
  const { near, far } = limitsOf(budgetOf(store.project!))
  retouch.change(
    'Remap',
    ({ settings }: Edit): void => void Object.assign(settings, { mode, behind: far, inFront: -near }),
  )
}

async function choose({ value, label }: Choice): Promise<void> {
  const track = await callMain('chooseEditTrack', { title: label, picker: 'file' })
  if (track) retouch.change(label, ({ tracks }: Edit): void => void (tracks[value] = track))
}

function detach({ value, label }: Choice): void {
  retouch.change(label, ({ tracks }: Edit): void => void delete tracks[value])
}
</script>

<template>
  <p class="note">{{ known.hint }}</p>
  <FieldRow v-if="remap" label="Remap by" hint="The comfort zone is the depth budget's, as it is when you choose it.">
    <SelectBox
      class="spacer"
      label="Remap by"
      :model-value="remap.mode"
      :choices="MODES"
      @update:model-value="setMode"
    />
  </FieldRow>
  <RemapCurve v-if="remap?.mode === 'curve'" :id="edit.id" :curve="remap.curve" />
  <FieldRow v-for="track in known.tracks" :key="track.value" :label="track.label">
    <span class="truncated spacer" :title="edit.tracks[track.value]?.path">{{
      edit.tracks[track.value]?.path.split(/[\\/]/).at(-1) ?? 'None'
    }}</span>
    <IconButton v-if="edit.tracks[track.value]" :icon="X" :label="`${track.label}: detach`" @click="detach(track)" />
    <IconButton v-else :icon="FileImage" :label="`${track.label}: choose a file`" @click="choose(track)" />
  </FieldRow>
  <OptionField
    v-for="option in options"
    :key="option.name"
    :option="option"
    :value="edit.settings[option.name]"
    @change="setOption(option, $event)"
  />
</template>
