<script setup lang="ts">
import { useDevicePixelRatio, useElementSize } from '@vueuse/core'
import {
  computed,
  onBeforeUnmount,
  onMounted,
  ref,
  shallowRef,
  useTemplateRef,
  watch,
  watchEffect,
  watchPostEffect,
  type CSSProperties,
} from 'vue'
import type { Size } from '../../../core/base/picture/plane'
import EmptyState from '../../base/controls/EmptyState.vue'
import { useClip } from '../../state/clip'
import { useViewport, type Point } from '../../state/viewport'
import type { Box, Cell, Drag, Placement, Pointed } from './cell'
import { cellBoxes, fitZoom, place, type PictureShape } from './layout'
import { PictureRenderer } from './picture-renderer'

const DRAG_THRESHOLD = 4

type Offset = Pick<MouseEvent, 'offsetX' | 'offsetY'>

/** With `takesDrags` the left button sends `drag`, and only the middle one, or Shift, pans. Fit makes room for `fits`, if not for the picture. */
const props = defineProps<{
  cells: readonly Cell[]
  columns: number
  label: string
  takesDrags?: boolean
  fits?: Size
}>()
const emit = defineEmits<{ hover: [pixel: Pointed | null]; pick: [pixel: Pointed | null]; drag: [step: Drag] }>()
defineSlots<{
  /** Lies over each cell. `locate` gives a picture point's place in it, in CSS pixels. */
  cell(props: { index: number; locate: (point: Point) => Point }): unknown
}>()

const clip = useClip()
const viewport = useViewport()
const root = useTemplateRef<HTMLElement>('root')
const canvas = useTemplateRef<HTMLCanvasElement>('canvas')
const { width, height } = useElementSize(root)
const { pixelRatio } = useDevicePixelRatio()
const renderer = shallowRef<PictureRenderer>()
const hasWebGl = ref(true)
let gl: WebGL2RenderingContext | null = null
let draggedCell: number | undefined
let pointer: Offset | undefined
let press: { x: number; y: number; isDragging: boolean } | undefined

const size = computed((): Size => ({
  width: Math.floor(width.value * pixelRatio.value),
  height: Math.floor(height.value * pixelRatio.value),
}))
const shape = computed((): PictureShape => ({ ...viewport.size, pixelAspect: clip.info?.pixelAspect ?? 1 }))
const count = computed((): number => Math.max(props.cells.length, props.columns))
const boxes = computed((): Box[] => cellBoxes(size.value, count.value, props.columns))
const placements = computed((): Placement[] =>
  boxes.value.map((box: Box): Placement => place(box, shape.value, viewport.scale, viewport.focus)),
)

watchEffect((): void => {
  if (size.value.width === 0) return
  const [box] = boxes.value
  viewport.cell = { width: box.width / shape.value.pixelAspect, height: box.height }
  viewport.fitZoom = fitZoom(box, { ...shape.value, ...props.fits })
})

function startRenderer(): void {
  gl = canvas.value!.getContext('webgl2', { alpha: false, antialias: false, depth: false })
  hasWebGl.value = gl !== null
  renderer.value = gl ? new PictureRenderer(gl) : undefined
}

onMounted(startRenderer)
// Contexts are few, and the browser would free this one only when it collects the canvas.
onBeforeUnmount((): void => gl?.getExtension('WEBGL_lose_context')?.loseContext())

watchPostEffect((): void => {
  const element = canvas.value
  if (!element || !renderer.value || size.value.width === 0) return
  if (element.width !== size.value.width || element.height !== size.value.height) Object.assign(element, size.value)
  const isInterlaced = props.cells.some(({ blend }: Cell): boolean => blend === 'interlaced')
  const top = isInterlaced ? screenY + outerHeight - innerHeight + element.getBoundingClientRect().top : 0
  renderer.value.draw({
    cells: props.cells,
    placements: placements.value,
    screenTop: Math.round(top * pixelRatio.value),
  })
})

function styleOf(box: Partial<Box>): CSSProperties {
  const inCss = ([side, pixels]: [string, number]): [string, string] => [side, `${pixels / pixelRatio.value}px`]
  return Object.fromEntries(Object.entries(box).map(inCss))
}

function locator({ cell, picture }: Placement): (point: Point) => Point {
  return ({ x, y }: Point): Point => ({
    x: (picture.left - cell.left + (x * picture.width) / shape.value.width) / pixelRatio.value,
    y: (picture.top - cell.top + (y * picture.height) / shape.value.height) / pixelRatio.value,
  })
}

/** Not rounded, and perhaps outside the picture. */
function pointAt({ offsetX, offsetY }: Offset): Pointed {
  const [x, y] = [offsetX * pixelRatio.value, offsetY * pixelRatio.value]
  const cell =
    draggedCell ??
    Math.max(
      boxes.value.findLastIndex(({ left, top }: Box): boolean => x >= left && y >= top),
      0,
    )
  const { picture } = placements.value[cell]
  return {
    cell,
    x: ((x - picture.left) / picture.width) * shape.value.width,
    y: ((y - picture.top) / picture.height) * shape.value.height,
  }
}

function pixelAt(offset: Offset): Pointed | null {
  const { cell, x, y } = pointAt(offset)
  const isInside = x >= 0 && y >= 0 && x < shape.value.width && y < shape.value.height
  return isInside ? { cell, x: Math.floor(x), y: Math.floor(y) } : null
}

function hover(offset?: Offset): void {
  pointer = offset && { offsetX: offset.offsetX, offsetY: offset.offsetY }
  emit('hover', pointer ? pixelAt(pointer) : null)
}

// A key can move the picture under a pointer that rests.
watch(placements, (): void => void (pointer && hover(pointer)))

function sendDrag(phase: Drag['phase'], event: PointerEvent): void {
  const point = pointAt(event)
  draggedCell = phase === 'press' || phase === 'move' ? point.cell : undefined
  emit('drag', { ...point, phase, isAlt: event.altKey })
}

function onCancel(event: PointerEvent): void {
  if (draggedCell !== undefined) sendDrag('cancel', event)
  press = undefined
}

function onPress(event: PointerEvent): void {
  if (event.button > 1) return
  canvas.value!.setPointerCapture(event.pointerId)
  if (props.takesDrags && event.button === 0 && !event.shiftKey) return sendDrag('press', event)
  press = { x: event.clientX, y: event.clientY, isDragging: false }
}

function onMove(event: PointerEvent): void {
  if (draggedCell === undefined && !press) return hover(event)
  pointer = undefined
  if (!press) return sendDrag('move', event)
  const [across, down] = [press.x - event.clientX, press.y - event.clientY]
  if (!press.isDragging && Math.hypot(across, down) < DRAG_THRESHOLD) return
  const perCssPixel = pixelRatio.value / viewport.scale
  viewport.panBy((across * perCssPixel) / shape.value.pixelAspect, down * perCssPixel)
  press = { x: event.clientX, y: event.clientY, isDragging: true }
}

function onRelease(event: PointerEvent): void {
  if (draggedCell !== undefined) return sendDrag('release', event)
  if (press && !press.isDragging && event.button === 0) emit('pick', pixelAt(event))
  press = undefined
}

function onWheel(event: WheelEvent): void {
  viewport.zoomTo(viewport.scale * 2 ** (-event.deltaY / 400), pointAt(event))
}
</script>

<template>
  <div ref="root" class="picture-canvas">
    <canvas
      ref="canvas"
      role="img"
      :aria-label="label"
      :style="styleOf(size)"
      @webglcontextlost.prevent="renderer = undefined"
      @webglcontextrestored="startRenderer"
      @pointerdown="onPress"
      @pointermove="onMove"
      @pointerup="onRelease"
      @pointercancel="onCancel"
      @pointerleave="hover()"
      @dblclick="takesDrags || viewport.fit()"
      @wheel.prevent="onWheel"
    />
    <div
      v-for="(placement, index) in placements.slice(0, cells.length)"
      :key="index"
      class="cell"
      :style="styleOf(placement.cell)"
    >
      <slot name="cell" :index="index" :locate="locator(placement)" />
    </div>
    <EmptyState v-if="!hasWebGl" kind="error" title="The viewer cannot draw">
      WebGL 2 is not available. Update the graphics driver. Exports still work.
    </EmptyState>
  </div>
</template>

<style scoped>
.picture-canvas {
  position: absolute;
  inset: 0;
  overflow: hidden;
  background: var(--surround);
}
canvas {
  position: absolute;
  cursor: crosshair;
}
.cell {
  position: absolute;
  overflow: hidden;
  pointer-events: none;
}
</style>
