<script setup lang="ts" generic="Item">
// Rows of one control's height. Only those in sight are mounted, so thousands cost no more than a dozen.
import { useVirtualList } from '@vueuse/core'
import { computed, watch } from 'vue'

/** A control and the gap under it, in pixels. */
const ROW_HEIGHT = 30
const GAP = 6
/** The half row shows that there are more. */
const MOST_ROWS = 8.5

const props = defineProps<{
  items: readonly Item[]
  keyOf: (item: Item) => string | number
  /** The place of the row that is brought into sight. */
  current?: number
}>()
defineSlots<{ default(row: { item: Item; place: number }): unknown }>()

const { list, containerProps, wrapperProps, scrollTo } = useVirtualList(
  computed(() => props.items),
  { itemHeight: ROW_HEIGHT },
)

watch(
  [() => props.current, containerProps.ref],
  ([place = -1, container]) => {
    if (place < 0 || !container) return
    const top = place * ROW_HEIGHT - container.scrollTop
    if (top < 0 || top + ROW_HEIGHT > container.clientHeight) scrollTo(place, { block: 'center' })
  },
  { flush: 'post' },
)
</script>

<template>
  <div
    v-if="items.length > 0"
    v-bind="containerProps"
    :style="{ maxHeight: `${MOST_ROWS * ROW_HEIGHT}px`, margin: `${-GAP / 2}px 0` }"
    class="long-list"
  >
    <div v-bind="wrapperProps" role="list">
      <div
        v-for="{ data, index } in list"
        :key="keyOf(data)"
        role="listitem"
        class="row"
        :aria-setsize="items.length"
        :aria-posinset="index + 1"
        :style="{ height: `${ROW_HEIGHT}px` }"
      >
        <slot :item="data" :place="index" />
      </div>
    </div>
  </div>
</template>

<style scoped>
.long-list {
  overflow-anchor: none;
}
.row {
  gap: 4px;
}
</style>
