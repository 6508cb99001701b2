<script setup lang="ts">
import { computed } from 'vue'
import type { MethodInfo, OptionInfo } from '../../../contract/ipc/requests/clip-info'
import type { Project } from '../../../contract/project'
import { choicesOf } from '../../base/controls/choice'
import FieldRow from '../../base/controls/FieldRow.vue'
import OptionField from '../../base/controls/OptionField.vue'
import SelectBox from '../../base/controls/SelectBox.vue'
import { useClip } from '../../state/clip'
import { useProject } from '../../state/project'
import ModelsButton from '../models/ModelsButton.vue'

const [store, clip] = [useProject(), useClip()]
const method = computed((): MethodInfo | undefined =>
  clip.info?.methods.find(({ name }: MethodInfo): boolean => name === store.project?.method),
)

function choose(name: string): void {
  store.edit('Method', (project: Project): void => void (project.method = name))
}

/** The project keeps only what differs from the defaults. */
function setOption(option: OptionInfo, value: OptionInfo['default']): void {
  const write = ({ method: name, methodOptions }: Project): void => {
    const options = (methodOptions[name] = { ...methodOptions[name], [option.name]: value })
    if (value === option.default) delete options[option.name]
    if (Object.keys(options).length === 0) delete methodOptions[name]
  }
  store.edit(option.title ?? option.name, write, typeof value === 'number' && value !== option.default)
}
</script>

<template>
  <template v-if="store.project && clip.info">
    <FieldRow label="Method">
      <SelectBox
        label="Method"
        :model-value="store.project.method"
        :choices="choicesOf(clip.info.methods)"
        @update:model-value="choose"
      />
    </FieldRow>
    <p class="note">{{ method?.summary }}</p>
    <ModelsButton v-if="method?.needsModel" />
    <OptionField
      v-for="option in method?.options"
      :key="`${method?.name} ${option.name}`"
      :option="option"
      :value="store.project.methodOptions[store.project.method]?.[option.name]"
      @change="setOption(option, $event)"
    />
  </template>
  <p v-else class="note">The methods appear once the footage is open.</p>
</template>
