import { followedStrokesRequest } from '../../../contract/ipc/requests/scribbles'
import { keyframesAround, scribblesSchema, strokesOn, type Scribble } from '../../../contract/scribbles'
import { labOf } from '../../../core/base/picture/lab'
import { scoped } from '../../../core/base/runtime/heap'
import { estimationOf } from '../../../core/depth/estimate-inputs'
import { carriedStrokes } from '../../../core/depth/scribbles/carry'
import type { Flow } from '../../../core/depth/scribbles/flow'
import { flowStage, smallPictureStage } from '../../../core/depth/scribbles/stages'
import { scribbles } from '../../../core/depth/sources/scribbles'
import { handle, type RequestContext } from '../handler'

export const followedStrokes = handle(
  followedStrokesRequest,
  async ({ frame }: { frame: number }, { clip, get }: RequestContext): Promise<Scribble[]> => {
    const footage = clip.unedited
    const { options, data } = estimationOf(footage).parameters
    const [{ strokes }, { width }] = [scribblesSchema.parse(data), scribbles.options.parse(options)]
    const flowsTo = async (keyframe: number): Promise<Flow[] | undefined> => {
      const flows: Flow[] = []
      for (let at = Math.min(keyframe, frame) + 1; at <= Math.max(keyframe, frame); at++) {
        const flow = await get(flowStage, at, width, footage)
        if (!flow) return undefined
        flows.push(flow)
      }
      return flows
    }
    const nearestFirst = keyframesAround(strokes, frame).sort(
      (a: number, b: number): number => Math.abs(a - frame) - Math.abs(b - frame),
    )
    for (const keyframe of nearestFirst) {
      const flows = keyframe < footage.scene.frameCount && (await flowsTo(keyframe))
      if (!flows) continue
      const [from, to] = await Promise.all([
        get(smallPictureStage, keyframe, width, footage),
        get(smallPictureStage, frame, width, footage),
      ])
      const carried = scoped((): Scribble[] =>
        carriedStrokes(
          { from: labOf(from), to: labOf(to), flows, isForward: frame > keyframe },
          strokesOn(strokes, keyframe),
          footage.scene,
        ),
      )
      return carried.map((stroke: Scribble): Scribble => ({ ...stroke, frame }))
    }
    return []
  },
)
