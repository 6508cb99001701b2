import type { Frame } from '../contract/filler-module'
import type { Camera } from '../contract/project'
import { InputError } from '../core/base/input-error'
import type { WarpedView } from '../core/base/picture/view'
import { pictureStage, truthStage } from '../core/depth/source-stage'
import { isFilmed } from '../core/graph/build-footage'
import type { Stage } from '../core/graph/stage'
import { finishedViewStage } from '../core/output/views/finished-view'
import { plainFrame } from '../core/output/views/plain-frame'
import { warpStage } from '../core/warp/warp-stage'
import { openClip } from '../engine/clip/open-clip'
import { methodOptionsOf } from '../engine/render/method-options'
import type { Lease } from '../engine/synthesis/synthesiser'
import { checked, inputSchema, openSchema, projectOfCall, readFrameSchema, withAbortReason } from './options'
import { projectOf } from './project'
import { Session, sessions } from './session'
import type { Clip, OpenOptions, ReadFrameOptions } from './types'

export async function openClipFor(input: string | readonly string[], given: OpenOptions): Promise<Clip> {
  const inputs = [checked('open', inputSchema, input)].flat()
  const options = checked('open', openSchema, given)
  const { signal, threads } = options
  return withAbortReason(signal, async (): Promise<Clip> => {
    const { project, assumptions } = await projectOf(inputs, options)
    signal?.throwIfAborted()
    const session = new Session(project, await openClip(project), threads)
    if (signal?.aborted) await session.close()
    signal?.throwIfAborted()
    return published(session, assumptions)
  })
}

function published(session: Session, assumptions: readonly string[]): Clip {
  const { footage, rate, assumptions: own } = session.media
  const { width, height, frameCount } = footage.scene
  const close = (): Promise<void> => session.close()
  const clip: Clip = {
    width,
    height,
    frameCount,
    rate: { numerator: rate.numerator, denominator: rate.denominator },
    cameras: session.project.cameras.map(({ name }: Camera): string => name),
    notices: [...new Set([...assumptions, ...own])],
    readFrame: async (index: number, options: ReadFrameOptions = {}): Promise<Frame> => {
      const { signal } = checked('readFrame', readFrameSchema, options)
      if (!Number.isInteger(index) || index < 0 || index >= frameCount)
        throw new InputError(`The clip has frames 0-${frameCount - 1}; there is no frame ${index}.`)
      return session.run(signal, (stop: AbortSignal): Promise<Frame> => readFrame(session, index, options, stop))
    },
    close,
    [Symbol.asyncDispose]: close,
  }
  sessions.set(clip, session)
  return Object.freeze(clip)
}

async function readFrame(
  { project, media: { footage }, synthesiser }: Session,
  index: number,
  options: ReadFrameOptions,
  signal: AbortSignal,
): Promise<Frame> {
  const leases: Lease<unknown>[] = []
  const get = async <Parameters, Value>(stage: Stage<Parameters, Value>, parameters: Parameters): Promise<Value> => {
    const lease = await synthesiser.request(footage, stage, index, parameters, { signal })
    leases.push(lease)
    return lease.value
  }
  try {
    const source = await get(pictureStage, null)
    const plain = (view: WarpedView): Frame => plainFrame(index, view, source, footage.view.at(index).pixelsPerUnit)
    if (options.fill === false) return plain(await get(warpStage, null))
    const chosen = projectOfCall(project, options)
    const view = await get(finishedViewStage, { method: chosen.method, options: methodOptionsOf(chosen) })
    if (!isFilmed(footage)) return plain(view)
    const filmed = plain({ ...view, picture: await get(truthStage, null) })
    filmed.holes.fill(0)
    return filmed
  } finally {
    for (const lease of leases) lease.release()
  }
}
