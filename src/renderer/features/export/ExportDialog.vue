<script setup lang="ts">
import { computed, reactive, ref, watch } from 'vue'
import type { ExportSettings } from '../../../contract/ipc/export'
import type { ClipInfo, FormatInfo } from '../../../contract/ipc/requests/clip-info'
import type { FrameRange } from '../../../contract/project'
import { choicesOf, type Choice } from '../../base/controls/choice'
import FieldRow from '../../base/controls/FieldRow.vue'
import ModalDialog from '../../base/controls/ModalDialog.vue'
import SelectBox from '../../base/controls/SelectBox.vue'
import SliderField from '../../base/controls/SliderField.vue'
import { clipText } from '../../base/format'
import { callMain } from '../../base/ipc/main'
import { useClip } from '../../state/clip'
import { useProject } from '../../state/project'
import BudgetVerdict from '../budget/BudgetVerdict.vue'
import ExportNotices from './ExportNotices.vue'
import { presetsFor, type Preset } from './presets'

const DEFAULT_CRF = 18
const AS_THE_SOURCE = 0
const EFFORTS: Choice<Effort>[] = [
  { value: 'veryfast', label: 'Quick' },
  { value: 'medium', label: 'Balanced' },
  { value: 'slow', label: 'Thorough' },
]

type Effort = NonNullable<ExportSettings['effort']>
type Named = { readonly name: string }

const emit = defineEmits<{ close: [] }>()
const [store, clip] = [useProject(), useClip()]
const info = clip.info!
const presets = presetsFor(clip.isStill)
const settings = reactive({
  layout: '',
  format: '',
  crf: DEFAULT_CRF,
  effort: 'medium' as Effort,
  bitDepth: AS_THE_SOURCE,
  stereoTags: true,
})
/** None, once the layout or the format is another. */
const preset = computed((): Preset | undefined =>
  presets.find(({ layout, format }: Preset): boolean => layout === settings.layout && format === settings.format),
)

function apply({ layout, format, crf }: Preset): void {
  Object.assign(settings, { layout, format, crf: crf ?? DEFAULT_CRF })
}

const { layout: usual } = store.project!
apply(presets.find(({ layout }: Preset): boolean => layout === usual) ?? { ...presets[0], layout: usual })

const format = computed((): FormatInfo | undefined =>
  info.formats.find(({ name }: Named): boolean => name === settings.format),
)
const layout = computed((): ClipInfo['layouts'][number] | undefined =>
  info.layouts.find(({ name }: Named): boolean => name === settings.layout),
)
const bitChoices = computed((): Choice<number>[] => [
  { value: AS_THE_SOURCE, label: 'To suit the source' },
  ...(format.value?.bitDepths ?? []).map((value: number): Choice<number> => ({ value, label: `${value} bits` })),
])
watch(format, (): void => void (settings.bitDepth = AS_THE_SOURCE))

const spans: Record<string, FrameRange> = { marked: clip.range, whole: { first: 0, last: clip.frameCount - 1 } }
const span = ref(store.project?.range ? 'marked' : 'whole')
const frames = computed((): FrameRange => spans[span.value])
const spanChoices: Choice[] = [
  { value: 'whole', label: 'The whole clip' },
  ...(store.project?.range ? [{ value: 'marked', label: `In to out, ${clip.range.first} – ${clip.range.last}` }] : []),
]

const isRefused = ref(false)
const exported = computed((): ExportSettings => {
  const described = format.value?.layout ? format.value : layout.value
  return {
    ...settings,
    label: (preset.value ?? described)?.label ?? settings.layout,
    layout: format.value?.layout ?? settings.layout,
    crf: format.value?.takesCrf ? settings.crf : null,
    bitDepth: settings.bitDepth === AS_THE_SOURCE ? undefined : settings.bitDepth,
    frames: { ...frames.value },
  }
})

async function queue(call: 'queueExport' | 'queueBatch'): Promise<void> {
  if (await callMain(call, exported.value)) emit('close')
}
</script>

<template>
  <ModalDialog title="Export" :width="680" @close="$emit('close')">
    <div class="halves">
      <div role="radiogroup" aria-label="Preset">
        <label v-for="each in presets" :key="each.label" class="preset row">
          <input type="radio" name="preset" :checked="each === preset" :aria-label="each.label" @change="apply(each)" />
          <component :is="each.icon" />
          <span
            >{{ each.label }}<br /><span class="note">{{ each.summary }}</span></span
          >
        </label>
      </div>
      <div class="settings">
        <FieldRow v-if="!format?.layout" label="Layout"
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
        <FieldRow v-if="format?.takesCrf" label="Encoding" hint="A slower one keeps more detail for the file's size"
          ><SelectBox v-model="settings.effort" label="Encoding" :choices="EFFORTS"
        /></FieldRow>
        <FieldRow v-if="bitChoices.length > 2" label="Bit depth"
          ><SelectBox v-model="settings.bitDepth" label="Bit depth" :choices="bitChoices"
        /></FieldRow>
        <FieldRow
          v-if="format?.takesStereoTags"
          label="Stereo tags"
          hint="They tell players the layout. Some players then show only one eye"
        >
          <input v-model="settings.stereoTags" type="checkbox" aria-label="Stereo tags" />
        </FieldRow>
        <FieldRow v-if="!clip.isStill" label="Range"
          ><SelectBox v-model="span" label="Range" :choices="spanChoices"
        /></FieldRow>
        <FieldRow v-if="!info.isFilmed" label="Method">{{ clip.methodLabel(store.project?.method ?? '') }}</FieldRow>
        <BudgetVerdict />
        <ExportNotices v-model:refused="isRefused" :settings="exported" />
      </div>
    </div>
    <template #buttons>
      <span class="muted spacer">
        {{ clipText(format?.layout ? info : (layout ?? info), frames.last - frames.first + 1, clip.framesPerSecond) }}
      </span>
      <button class="button" title="Exports every clip in a folder with these settings" @click="queue('queueBatch')">
        Folder of Clips…
      </button>
      <button class="button" @click="$emit('close')">Cancel</button>
      <button class="button primary" :disabled="isRefused" @click="queue('queueExport')">Add to Queue…</button>
    </template>
  </ModalDialog>
</template>

<style scoped>
.halves {
  display: grid;
  grid-template-columns: 290px minmax(0, 1fr);
  gap: 20px;
  margin-right: -20px;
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
