<script setup lang="ts">
import { computed } from 'vue'
import { signed } from '../../../core/analysis/budget/screen'
import { useBudget } from './store'

const COLUMNS = 90

interface Column {
  readonly height: number
  readonly isOver: boolean
}

const budget = useBudget()
const xOf = (parallax: number): number =>
  (COLUMNS * (parallax - budget.reach.near)) / (budget.reach.far - budget.reach.near)

/** Heights are square roots, so that a small near object shows beside a wall. */
const columns = computed((): Column[] => {
  if (!budget.here) return []
  const { near, far, histogram } = budget.here
  const shares = new Array<number>(COLUMNS).fill(0)
  const step = (xOf(far) - xOf(near)) / histogram.length
  const parts = Math.ceil(4 * step) + 1
  histogram.forEach((share: number, bin: number): void => {
    for (let part = 0; part < parts; part++)
      shares[Math.floor(xOf(near) + step * (bin + (part + 0.5) / parts))] += share / parts
  })
  const tallest = Math.max(...shares)
  return shares.map((share: number, column: number): Column => ({
    height: Math.sqrt(share / tallest),
    isOver: column + 1 <= xOf(budget.limits.near) || column >= xOf(budget.limits.far),
  }))
})
</script>

<template>
  <figure>
    <svg :viewBox="`0 -0.1 ${COLUMNS} 1.1`" preserveAspectRatio="none" role="img" aria-label="Parallax histogram">
      <rect
        class="allowed"
        :x="xOf(budget.limits.near)"
        y="-0.1"
        :width="xOf(budget.limits.far) - xOf(budget.limits.near)"
        height="1.1"
      />
      <rect
        v-for="({ height, isOver }, column) in columns"
        :key="column"
        :class="{ over: isOver }"
        :x="column"
        :y="1 - height"
        width="1"
        :height="height"
      />
      <path :d="`M${xOf(0)} -0.1V1`" />
    </svg>
    <figcaption class="muted">
      <span>{{ signed(budget.reach.near, 1) }}% in front</span><span>behind {{ signed(budget.reach.far, 1) }}%</span>
    </figcaption>
  </figure>
</template>

<style scoped>
figure {
  margin: 0 6px 0 0;
}
svg {
  display: block;
  width: 100%;
  height: 52px;
  border-radius: var(--radius);
  background: var(--sunken);
  fill: var(--accent);
  stroke: none;
  shape-rendering: crispEdges;
}
.allowed {
  fill: var(--raised);
}
.over {
  fill: var(--error);
}
path {
  stroke: var(--text);
  stroke-width: 1;
  vector-effect: non-scaling-stroke;
}
figcaption {
  display: flex;
  justify-content: space-between;
  font-size: 10px;
}
</style>
