<script setup lang="ts">
import { computed, type Component } from 'vue'
import { isEnabled, labelOf, type Action } from './action'
import { describeKeys } from './keys'
import { actionNamed } from '../../shell/actions/registry'
import IconButton from '../../base/controls/IconButton.vue'

const props = defineProps<{ action: string; icon: Component }>()
const named = computed((): Action => actionNamed(props.action))
</script>

<template>
  <IconButton
    :icon="icon"
    :label="labelOf(named)"
    :keys="named.keys && describeKeys(named.keys[0])"
    :pressed="named.checked?.()"
    :disabled="!isEnabled(named)"
    @click="named.run()"
  />
</template>
