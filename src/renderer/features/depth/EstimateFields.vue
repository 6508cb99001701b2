<script setup lang="ts">
import { computed } from 'vue'
import { optionsOfSchema, type OptionInfo } from '../../../contract/ipc/requests/clip-info'
import type { Camera, Project } from '../../../contract/project'
import type { DepthSource } from '../../../core/depth/sources/depth-source'
import { chooseDepthSource, estimateInEffect, partnerOf } from '../../../core/depth/sources/estimate-in-effect'
import { depthSources } from '../../../core/depth/sources/registry'
import { choicesOf, type Choice } from '../../base/controls/choice'
import FieldRow from '../../base/controls/FieldRow.vue'
import OptionField from '../../base/controls/OptionField.vue'
import SelectBox from '../../base/controls/SelectBox.vue'
import { sourceOf } from '../../state/project'
import ModelsButton from '../models/ModelsButton.vue'
import { sourcePanels } from './source-panels'

const NOT_CHOSEN = ''

/** `brief` leaves out everything but the choice. */
const props = defineProps<{ project: Project; brief?: boolean }>()
const emit = defineEmits<{ edit: [label: string, change: (project: Project) => void, isGesture?: boolean] }>()

const camera = computed((): Camera | undefined => sourceOf(props.project))
const source = computed((): DepthSource | undefined =>
  depthSources.find(({ name }: DepthSource): boolean => name === camera.value?.estimate?.source),
)
const options = computed((): OptionInfo[] => (source.value ? optionsOfSchema(source.value.options) : []))
const isFilmedPair = computed((): boolean => {
  const cameras = props.project.cameras.map((each: Camera): Camera => ({ ...each, estimate: undefined }))
  return estimateInEffect(cameras, sourceOf({ ...props.project, cameras })!) !== undefined
})
const choices = computed((): Choice[] => {
  const hasPartner = partnerOf(props.project.cameras, camera.value!) !== undefined
  const unchosen = camera.value?.depth ? 'Its track' : isFilmedPair.value ? 'Pair as filmed' : 'None'
  const usable = depthSources.filter(({ yields }: DepthSource): boolean => hasPartner || yields !== 'disparity')
  return [{ value: NOT_CHOSEN, label: unchosen }, ...choicesOf(usable)]
})

function choose(name: string): void {
  emit('edit', 'Depth Source', (project: Project): void => {
    if (name === NOT_CHOSEN) delete sourceOf(project)!.estimate
    else chooseDepthSource(project, name)
  })
}

/** The project keeps only what differs from the defaults. */
function setOption(option: OptionInfo, value: OptionInfo['default']): void {
  const write = (project: Project): void => {
    const chosen = sourceOf(project)!.estimate!.options
    if (value === option.default) delete chosen[option.name]
    else chosen[option.name] = value
  }
  emit('edit', option.title ?? option.name, write, typeof value === 'number' && value !== option.default)
}
</script>

<template>
  <template v-if="camera">
    <FieldRow label="Depth from">
      <SelectBox
        label="Depth source"
        :model-value="camera.estimate?.source ?? NOT_CHOSEN"
        :choices="choices"
        @update:model-value="choose"
      />
    </FieldRow>
    <ModelsButton v-if="source?.model" />
    <template v-if="source && !brief">
      <p class="note">{{ source.summary }}</p>
      <OptionField
        v-for="option in options"
        :key="`${source.name} ${option.name}`"
        :option="option"
        :value="camera.estimate?.options[option.name]"
        @change="setOption(option, $event)"
      />
      <component :is="sourcePanels[source.name]" v-if="sourcePanels[source.name]" />
    </template>
    <p v-else-if="isFilmedPair && !brief" class="note">
      The real eyes are kept, and matched for their depth. Choose a source to synthesise the other eye.
    </p>
  </template>
</template>
