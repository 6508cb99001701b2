<script setup lang="ts">
import { computed } from 'vue'
import type { Rate } from '../../../contract/project'
import type { Choice } from '../../base/controls/choice'
import FieldRow from '../../base/controls/FieldRow.vue'
import SelectBox from '../../base/controls/SelectBox.vue'
import { rateText } from '../../base/format'

const RATES = [
  '10/1',
  '12/1',
  '15/1',
  '24000/1001',
  '24/1',
  '25/1',
  '30000/1001',
  '30/1',
  '48/1',
  '50/1',
  '60000/1001',
  '60/1',
]

/** Null is the picture's own. */
const rate = defineModel<Rate | null>({ required: true })
const fraction = computed((): string => (rate.value ? `${rate.value.numerator}/${rate.value.denominator}` : ''))
const choices = [...new Set(['', ...RATES, fraction.value])].map((value: string): Choice => {
  const chosen = rateOf(value)
  return { value, label: chosen ? rateText(chosen.numerator / chosen.denominator) : 'As the picture says' }
})

function rateOf(text: string): Rate | null {
  const [numerator, denominator] = text.split('/').map(Number)
  return text ? { numerator, denominator } : null
}
</script>

<template>
  <FieldRow label="Rate" hint="Every frame is kept, so another rate changes the speed">
    <SelectBox label="Rate" :choices="choices" :model-value="fraction" @update:model-value="rate = rateOf($event)" />
  </FieldRow>
</template>
