<script setup lang="ts">
import { useClip } from '../../state/clip'
import { stereoEdits } from './editing/kinds'
import { startEdit } from './editing/start-edit'
import { useRetouch } from './editing/store'

const [clip, retouch] = [useClip(), useRetouch()]

function add({ target }: Event): void {
  const menu = target as HTMLSelectElement
  if (menu.value === 'remove') retouch.choose(null)
  else startEdit(stereoEdits[Number(menu.value)])
  menu.value = ''
}
</script>

<template>
  <select aria-label="Add an edit" :disabled="!clip.info" @change="add">
    <option value="" hidden selected>Add an edit…</option>
    <option value="remove">Removal</option>
    <option v-for="({ label }, at) in stereoEdits" :key="label" :value="at">{{ label }}</option>
  </select>
</template>
