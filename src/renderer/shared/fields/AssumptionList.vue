<script setup lang="ts">
import { withoutFlags, withoutFolders } from '../../base/format'

defineProps<{ assumptions: readonly string[] }>()
</script>

<template>
  <p
    v-for="text in assumptions"
    :key="text"
    class="note selectable"
    :class="{ warning: text.startsWith('Warning:') }"
    :title="text"
  >
    {{ withoutFolders(withoutFlags(text)) }}
  </p>
</template>
