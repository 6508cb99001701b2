import { clamp } from '@vueuse/core'
import { useEditInput } from './edit-input'
import { useRetouch } from './store'
import type { Gesture } from './tool'

/** Loads the brush with the disparity where the gesture ends. */
export async function pickDepth({ frame, eye, points }: Gesture): Promise<void> {
  const retouch = useRetouch()
  const { width, height } = retouch.inputSize
  const [x, y] = [clamp(points.at(-2)!, 0, width - 1), clamp(points.at(-1)!, 0, height - 1)].map(Math.floor)
  retouch.brushDisparity = Math.round(100 * (await useEditInput().disparityAt({ frame, eye, x, y }))) / 100
  retouch.takeTool('brush')
}
