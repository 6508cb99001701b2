<script setup lang="ts">
import { computed, reactive, ref, watch } from 'vue'
import type { ClipInfo, FormatInfo } from '../../contract/ipc/requests/clip-info'
import type { FrameRange } from '../../contract/project'
import { choicesOf, type Choice } from '../controls/choice'
import FieldRow from '../controls/FieldRow.vue'
import ModalDialog from '../controls/ModalDialog.vue'
import SelectBox from '../controls/SelectBox.vue'
import SliderField from '../controls/SliderField.vue'
import { counted, rateText } from '../format'
import { callMain } from '../ipc/main'
import { useClip } from '../stores/clip'
import { useProject } from '../stores/project'
import { presets, type Preset } from './presets'

const DEFAULT_CRF = 18

type Named = { readonly name: string }

const emit = defineEmits<{ close: [] }>()
const [store, clip] = [useProject(), useClip()]
const info = clip.info!
const forProject = presets.find(({ layout }: Preset): boolean => layout === store.project?.layout)
const chosen = ref((forProject ?? presets[0]).label)
const preset = computed(
  (): Preset => presets.find(({ label }: Preset): boolean => label === chosen.value) ?? presets[0],
)
const settings = reactive({ layout: '', format: '', crf: DEFAULT_CRF })
watch(
  preset,
  ({ layout, format, crf }: Preset): unknown => Object.assign(settings, { layout, format, crf: crf ?? DEFAULT_CRF }),
  { immediate: true },
)
if (store.project) settings.layout = store.project.layout

const format = computed((): FormatInfo | undefined =>
  info.formats.find(({ name }: Named): boolean => name === settings.format),
)
const layout = computed((): ClipInfo['layouts'][number] | undefined =>
  info.layouts.find(({ name }: Named): boolean => name === settings.layout),
)

const spans: Record<string, FrameRange> = { marked: clip.range, whole: { first: 0, last: clip.frameCount - 1 } }
const span = ref(store.project?.range ? 'marked' : 'whole')
const frames = computed((): FrameRange => spans[span.value])
const spanChoices: Choice[] = [
  { value: 'whole', label: 'The whole clip' },
  ...(store.project?.range ? [{ value: 'marked', label: `In to out, ${clip.range.first} – ${clip.range.last}` }] : []),
]

async function queue(): Promise<void> {
  const isPreset = settings.layout === preset.value.layout && settings.format === preset.value.format
  const label = isPreset ? preset.value.label : (layout.value?.label ?? settings.layout)
  const crf = format.value?.takesCrf ? settings.crf : null
  if (await callMain('queueExport', { ...settings, label, crf, frames: { ...frames.value } })) emit('close')
}
</script>

<template>
  <ModalDialog title="Export" :width="680" @close="$emit('close')">
    <div class="halves">
      <div role="radiogroup" aria-label="Preset">
        <label v-for="{ label, icon, summary } in presets" :key="label" class="preset row">
          <input v-model="chosen" type="radio" name="preset" :value="label" :aria-label="label" />
          <component :is="icon" />
          <span
            >{{ label }}<br /><span class="note">{{ summary }}</span></span
          >
        </label>
      </div>
      <div class="settings">
        <FieldRow label="Layout"
          ><SelectBox v-model="settings.layout" label="Layout" :choices="choicesOf(info.layouts)"
        /></FieldRow>
        <FieldRow label="Format"
          ><SelectBox v-model="settings.format" label="Format" :choices="choicesOf(info.formats)"
        /></FieldRow>
        <SliderField
          v-if="format?.takesCrf"
          v-model="settings.crf"
          label="Compression"
          hint="Lower is better and larger; 0 is lossless"
          unit="CRF"
          :min="0"
          :max="35"
          :limit="51"
          :step="1"
        />
        <FieldRow label="Range"><SelectBox v-model="span" label="Range" :choices="spanChoices" /></FieldRow>
        <FieldRow label="Method">{{ clip.methodLabel(store.project?.method ?? '') }}</FieldRow>
      </div>
    </div>
    <template #buttons>
      <span class="muted spacer">
        {{ layout?.width }} × {{ layout?.height }} · {{ counted(frames.last - frames.first + 1, 'frame') }} ·
        {{ rateText(clip.framesPerSecond) }}
      </span>
      <button class="button" @click="$emit('close')">Cancel</button>
      <button class="button primary" @click="queue">Add to Queue…</button>
    </template>
  </ModalDialog>
</template>

<style scoped>
.halves {
  display: grid;
  grid-template-columns: 290px minmax(0, 1fr);
  gap: 20px;
  margin-right: -24px;
}
.preset {
  position: relative;
  gap: 12px;
  padding: 7px 12px;
  border-radius: 6px;
}
.preset input {
  position: absolute;
  inset: 0;
  width: 100%;
  height: 100%;
  border-radius: inherit;
  appearance: none;
}
.preset svg {
  width: 22px;
  height: 22px;
  color: var(--text-muted);
  stroke-width: 1.5;
}
.preset:hover {
  background: var(--bar);
}
.preset:has(:checked) {
  background: var(--accent-soft);
}
.preset:has(:checked) svg {
  color: var(--accent);
}
.settings {
  --label-width: 84px;
  display: flex;
  flex-direction: column;
  gap: 10px;
  padding-top: 4px;
}
</style>
