import { followedStrokesRequest } from '../../../contract/ipc/requests/scribbles'
import { keyframesAround, scribblesSchema, strokesOn, type Scribble } from '../../../contract/scribbles'
import { labOf } from '../../../core/base/picture/lab'
import { scoped } from '../../../core/base/runtime/heap'
import { estimationOf } from '../../../core/depth/estimate-inputs'
import { carriedStrokes } from '../../../core/depth/scribbles/carry'
import { checkedFlowStage, smallPictureStage } from '../../../core/depth/scribbles/stages'
import { scribbles } from '../../../core/depth/sources/scribbles'
import type { OpticalFlow } from '../../../core/vision/flow/flow'
import { handle, type RequestContext } from '../handler'

export const followedStrokes = handle(
  followedStrokesRequest,
  async ({ frame }: { frame: number }, { clip, get }: RequestContext): Promise<Scribble[]> => {
    const footage = clip.unedited
    const { options, data } = estimationOf(footage).parameters
    const [{ strokes }, { width }] = [scribblesSchema.parse(data), scribbles.options.parse(options)]
    // One at a time, so that few pictures are in memory, and none is decoded beyond a cut.
    const flowsFrom = async (keyframe: number): Promise<OpticalFlow[] | undefined> => {
      const direction = frame > keyframe ? 1 : -1
      const flows: OpticalFlow[] = []
      for (let at = Math.min(keyframe, frame); at < Math.max(keyframe, frame); at++) {
        const flow = await get(checkedFlowStage, direction > 0 ? at : at + 1, { width, direction }, footage)
        if (!flow) return undefined
        flows.push(flow)
      }
      return direction > 0 ? flows : flows.reverse()
    }
    const nearestFirst = keyframesAround(strokes, frame).sort(
      (a: number, b: number): number => Math.abs(a - frame) - Math.abs(b - frame),
    )
    for (const keyframe of nearestFirst) {
      const flows = keyframe < footage.scene.frameCount && (await flowsFrom(keyframe))
      if (!flows) continue
      const [from, to] = await Promise.all([
        get(smallPictureStage, keyframe, width, footage),
        get(smallPictureStage, frame, width, footage),
      ])
      const carried = scoped((): Scribble[] =>
        carriedStrokes({ from: labOf(from), to: labOf(to), flows }, strokesOn(strokes, keyframe), footage.scene),
      )
      return carried.map((stroke: Scribble): Scribble => ({ ...stroke, frame }))
    }
    return []
  },
)
