<script setup lang="ts">
import { ChevronsLeftRight } from '@lucide/vue'
import { clamp } from '@vueuse/core'

const KEY_STEP = 0.02

/** A share of the parent's width. */
const place = defineModel<number>({ required: true })
const moveTo = (share: number): void => void (place.value = clamp(share, 0, 1))

function drag(event: PointerEvent): void {
  const handle = event.currentTarget as HTMLElement
  if (event.type === 'pointerdown') handle.setPointerCapture(event.pointerId)
  const { left, width } = handle.parentElement!.getBoundingClientRect()
  if (handle.hasPointerCapture(event.pointerId)) moveTo((event.clientX - left) / width)
}
</script>

<template>
  <div
    class="wipe"
    role="slider"
    tabindex="0"
    aria-label="Wipe position"
    :aria-valuenow="Math.round(place * 100)"
    :style="{ left: `${place * 100}%` }"
    @pointerdown="drag"
    @pointermove="drag"
    @keydown.left.stop.prevent="moveTo(place - KEY_STEP)"
    @keydown.right.stop.prevent="moveTo(place + KEY_STEP)"
  >
    <span class="grip"><ChevronsLeftRight /></span>
  </div>
</template>

<style scoped>
.wipe {
  position: absolute;
  inset-block: 0;
  width: 13px;
  margin-left: -6px;
  outline: 0;
  background: linear-gradient(#ffffff, #ffffff) center / 1px 100% no-repeat;
  cursor: ew-resize;
}
.grip {
  position: absolute;
  bottom: 12px;
  left: -5px;
  display: grid;
  place-items: center;
  width: 23px;
  height: 23px;
  border-radius: 50%;
  background: var(--text);
  color: var(--sunken);
}
.wipe:focus-visible .grip {
  background: var(--accent);
}
</style>
