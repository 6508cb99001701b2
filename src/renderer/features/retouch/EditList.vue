<script setup lang="ts">
import { ArrowUp, X } from '@lucide/vue'
import { computed } from 'vue'
import type { Project } from '../../../contract/project'
import IconButton from '../../base/controls/IconButton.vue'
import LongList from '../../base/controls/LongList.vue'
import { useProject } from '../../state/project'
import AddEditMenu from './AddEditMenu.vue'
import { isRetouching, useRetouch } from './editing/store'

const [store, retouch] = [useProject(), useRetouch()]
const listed = computed(() => store.project?.edits ?? [])
const chosenPlace = computed(() => listed.value.findIndex(({ id }) => id === retouch.chosen))

function toggle(place: number): void {
  store.edit('Switch Edit', ({ edits }: Project): void => void (edits[place].enabled = !edits[place].enabled))
}

function raise(place: number): void {
  store.edit('Move Edit', ({ edits }: Project): void => void edits.splice(place - 1, 0, ...edits.splice(place, 1)))
}

function discard(place: number): void {
  store.edit('Delete Edit', (project: Project): void => {
    const [{ kind, range }] = project.edits.splice(place, 1)
    // It set in and out to its frame.
    if (kind === 'retarget' && JSON.stringify(range) === JSON.stringify(project.range)) project.range = null
  })
}
</script>

<template>
  <LongList v-slot="{ item: { id, enabled }, place }" :items="listed" :key-of="({ id }) => id" :current="chosenPlace">
    <input type="checkbox" :aria-label="`Apply ${id}`" :checked="enabled" @change="toggle(place)" />
    <button class="button name" :aria-pressed="isRetouching() && retouch.chosen === id" @click="retouch.choose(id)">
      <span class="truncated">{{ id }}</span>
    </button>
    <IconButton v-if="place > 0" :icon="ArrowUp" :label="`Apply ${id} earlier`" @click="raise(place)" />
    <IconButton :icon="X" :label="`Delete ${id}`" @click="discard(place)" />
  </LongList>
  <AddEditMenu />
</template>

<style scoped>
.name {
  flex: 1;
  justify-content: start;
  min-width: 0;
  padding: 0 6px;
}
</style>
