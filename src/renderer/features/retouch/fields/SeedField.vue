<script setup lang="ts">
import { Dices } from '@lucide/vue'
import { computed } from 'vue'
import type { Edit } from '../../../../contract/project'
import FieldRow from '../../../base/controls/FieldRow.vue'
import { useRetouch } from '../editing/store'

const SEEDS = 10_000

const props = defineProps<{ edit: Edit }>()
const retouch = useRetouch()
const seed = computed((): number => Number(props.edit.settings.seed ?? 0))

function setSeed(value: number): void {
  retouch.set('Another Try', { seed: value % SEEDS })
  retouch.showResult()
}
</script>

<template>
  <FieldRow label="Seed" hint="Another seed synthesises other texture." :changed="seed !== 0" @reset="setSeed(0)">
    <span class="spacer">{{ seed }}</span>
    <button class="button" @click="setSeed(seed + 1)"><Dices /> Another try</button>
  </FieldRow>
</template>
