<script setup lang="ts">
import { computed } from 'vue'
import type { OptionInfo } from '../../../contract/ipc/requests/clip-info'
import type { Choice } from './choice'
import FieldRow from './FieldRow.vue'
import SelectBox from './SelectBox.vue'
import SliderField from './SliderField.vue'

const SHORT_UNITS: Record<string, string> = { frames: 'fr' }

/** The control for one option of a schema. An undefined value is the default. A slider covers `span`, if not all that is allowed. */
const props = defineProps<{ option: OptionInfo; value: unknown; span?: readonly [min: number, max: number] }>()
defineEmits<{ change: [value: OptionInfo['default']] }>()

const current = computed((): OptionInfo['default'] =>
  typeof props.value === typeof props.option.default ? (props.value as OptionInfo['default']) : props.option.default,
)
const row = computed((): { label: string; hint?: string; changed: boolean } => {
  const { name, title = name, description, default: initial } = props.option
  return { label: title, hint: description, changed: props.value !== undefined && props.value !== initial }
})
const choices = computed((): Choice<string | number>[] | undefined =>
  props.option.enum?.map((value: string | number): Choice<string | number> => ({ value, label: String(value) })),
)
const ends = computed((): readonly number[] => props.span ?? [props.option.minimum ?? 0, props.option.maximum ?? 100])
const step = computed((): number => {
  const { type, multipleOf } = props.option
  const [minimum, maximum] = ends.value
  return (
    multipleOf ??
    (type === 'integer'
      ? 1
      : Math.min(10 ** Math.floor(Math.log10((maximum - minimum) / 100)), props.span ? 1 : Infinity))
  )
})
</script>

<template>
  <FieldRow v-if="typeof current === 'boolean'" v-bind="row" @reset="$emit('change', option.default)">
    <input type="checkbox" :aria-label="row.label" :checked="current" @change="$emit('change', !current)" />
  </FieldRow>
  <FieldRow v-else-if="choices" v-bind="row" @reset="$emit('change', option.default)">
    <SelectBox
      :label="row.label"
      :choices="choices"
      :model-value="current"
      @update:model-value="$emit('change', $event)"
    />
  </FieldRow>
  <FieldRow v-else-if="typeof current === 'string'" v-bind="row" @reset="$emit('change', option.default)">
    <input
      type="text"
      class="spacer"
      :aria-label="row.label"
      :value="current"
      @change="$emit('change', ($event.target as HTMLInputElement).value)"
    />
  </FieldRow>
  <SliderField
    v-else
    v-bind="row"
    :unit="option.unit && (SHORT_UNITS[option.unit] ?? option.unit)"
    :min="ends[0]"
    :max="ends[1]"
    :floor="option.minimum"
    :limit="option.maximum"
    :step="step"
    :model-value="current"
    @update:model-value="$emit('change', $event)"
    @reset="$emit('change', option.default)"
  />
</template>
