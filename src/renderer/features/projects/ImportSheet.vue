<script setup lang="ts">
import { TriangleAlert } from '@lucide/vue'
import { computed, shallowRef } from 'vue'
import type { Opened, Proposal } from '../../../contract/ipc/main'
import { clipInfoRequest, type ClipInfo } from '../../../contract/ipc/requests/clip-info'
import type { Camera, DepthEncoding, Project, View } from '../../../contract/project'
import type { Size } from '../../../core/base/picture/plane'
import { INPUT_LAYOUTS, inputLayoutOf } from '../../../core/depth/input/input-layout'
import { choicesOf } from '../../base/controls/choice'
import FieldRow from '../../base/controls/FieldRow.vue'
import ModalDialog from '../../base/controls/ModalDialog.vue'
import SelectBox from '../../base/controls/SelectBox.vue'
import { clipText, counted, fileName, withoutFlags, withoutFolders } from '../../base/format'
import { askEngine } from '../../base/ipc/engine'
import { callMain } from '../../base/ipc/main'
import { useEngineTask } from '../../base/ipc/use-engine-task'
import AssumptionList from '../../shared/fields/AssumptionList.vue'
import CameraFields from '../../shared/fields/CameraFields.vue'
import EncodingFields from '../../shared/fields/EncodingFields.vue'
import InputLayoutFields from '../../shared/fields/InputLayoutFields.vue'
import RateField from '../../shared/fields/RateField.vue'
import { footageKey, setEncoding, sourceOf } from '../../state/project'
import DepthFileField from '../depth/DepthFileField.vue'
import { EstimateFields } from '../depth/estimate-fields'
import ImportPreview from './ImportPreview.vue'
import RawSizeField from './RawSizeField.vue'
import { useOpening } from './store'

const props = defineProps<{ proposal: Proposal }>()
defineEmits<{ close: [] }>()
const draft = shallowRef(props.proposal.project)
const info = shallowRef<ClipInfo | null>(null)
const source = computed((): Camera | undefined => sourceOf(draft.value))

const { failure, isRunning } = useEngineTask(
  (): string => footageKey(draft.value),
  async (signal: AbortSignal): Promise<void> =>
    void (info.value = await askEngine(clipInfoRequest, draft.value, null, { signal })),
)

function change(changed: Partial<Project>): void {
  draft.value = { ...draft.value, ...changed }
}

function edit(_label: string, apply: (project: Project) => void): void {
  const project = structuredClone(draft.value)
  apply(project)
  change(project)
}

function changeEncoding(encoding: DepthEncoding): void {
  edit('Depth Encoding', (project: Project): void => setEncoding(project, encoding))
}

/** What was assumed about the frames no longer holds once the user has said otherwise. */
const recognised = shallowRef<Pick<Proposal, 'format' | 'assumptions'>>(props.proposal)

function changeLayout(_label: string, project: Project): void {
  const layout = inputLayoutOf(project.cameras)
  recognised.value = { format: layout ? INPUT_LAYOUTS[layout] : props.proposal.format, assumptions: [] }
  change(project)
}

function changeRawSize(size: Size): void {
  const project = structuredClone(draft.value)
  for (const { picture, depth } of project.cameras) {
    for (const track of [picture, depth?.track]) if (track?.raw) Object.assign(track.raw, size)
  }
  change(project)
}

const isReady = computed((): boolean => !isRunning.value && failure.value === null)

async function accept(): Promise<void> {
  if (isReady.value) await useOpening().open((): Promise<Opened> => callMain('acceptProposal', draft.value))
}
</script>

<template>
  <ModalDialog :title="`Import “${proposal.project.name}”`" :width="700" @close="$emit('close')">
    <p class="muted">
      {{ recognised.format }} · {{ counted(draft.cameras.length, 'camera') }}
      <template v-if="info && !failure">
        · {{ clipText(info, info.frameCount, info.rate.numerator / info.rate.denominator) }}</template
      >
    </p>
    <div class="halves">
      <div class="column">
        <ImportPreview :project="draft" :layer="{ kind: 'source' }" caption="Picture" />
        <ImportPreview
          :project="draft"
          :layer="{ kind: 'mask', mask: 'source-depth' }"
          caption="Depth: near should be white"
        />
      </div>
      <div class="column">
        <FieldRow label="Name">
          <input
            type="text"
            class="spacer"
            aria-label="Name"
            :value="draft.name"
            @input="change({ name: ($event.target as HTMLInputElement).value })"
            @keydown.enter="accept"
          />
        </FieldRow>
        <CameraFields :project="draft" @change="(_: string, view: View): void => change({ view })" />
        <FieldRow label="Picture">
          <span class="truncated" :title="source?.picture?.path">{{ fileName(source?.picture?.path ?? 'None') }}</span>
        </FieldRow>
        <InputLayoutFields :project="draft" @change="changeLayout" />
        <RawSizeField
          v-if="source?.picture?.raw"
          :model-value="source.picture.raw"
          @update:model-value="changeRawSize"
        />
        <DepthFileField :project="draft" :is-wanted="failure !== null" @change="change" />
        <EstimateFields :project="draft" brief @edit="edit" />
        <EncodingFields
          v-if="source?.depth && !source.estimate"
          :key="source.name"
          :is-calibrated="Boolean(source.calibration)"
          :model-value="source.depth.encoding"
          @update:model-value="changeEncoding"
        />
        <RateField
          v-if="info?.frameCount !== 1"
          :model-value="draft.rate"
          @update:model-value="change({ rate: $event })"
        />
        <FieldRow v-if="info" label="Output layout" hint="What an export starts from">
          <SelectBox
            label="Output layout"
            :choices="choicesOf(info.layouts)"
            :model-value="draft.layout"
            @update:model-value="change({ layout: $event })"
          />
        </FieldRow>
      </div>
    </div>
    <p v-if="failure" class="row error selectable" role="alert">
      <TriangleAlert /> {{ withoutFolders(withoutFlags(failure.message)) }}
    </p>
    <div>
      <AssumptionList
        :assumptions="[...new Set([...recognised.assumptions, ...(failure ? [] : (info?.assumptions ?? []))])]"
      />
    </div>
    <template #buttons>
      <span v-if="isRunning" class="muted spacer" role="status">Checking the footage…</span>
      <button class="button" @click="$emit('close')">Cancel</button>
      <button class="button primary" :disabled="!isReady" @click="accept">Import</button>
    </template>
  </ModalDialog>
</template>

<style scoped>
.halves {
  --label-width: 88px;
  display: grid;
  grid-template-columns: 260px minmax(0, 1fr);
  gap: 20px;
  margin-right: -24px;
}
.column {
  display: flex;
  flex-direction: column;
  gap: 8px;
}
</style>
