<script setup lang="ts">
import { computed, type Component } from 'vue'
import IconButton from '../../base/controls/IconButton.vue'
import { isEnabled, labelOf, type Action } from './action'
import { describeKeys } from './keys'
import { useActionLookup } from './lookup'

const props = defineProps<{ action: string; icon: Component }>()
const actionNamed = useActionLookup()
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
