// The one stage that runs every user's filler. Workers import this, and find the module in the parameters.
import { fileURLToPath } from 'node:url'
import type { Filler, Frame, OptionValues } from '../../contract/filler-module'
import type { Picture } from '../../core/base/picture/plane'
import { indicesOf } from '../../core/base/picture/runs'
import { Origin, PixelState, type FilledView, type WarpedView } from '../../core/base/picture/view'
import { sourceStage } from '../../core/depth/source-stage'
import { createCanvas } from '../../core/fill/canvas'
import { extendBackground } from '../../core/fill/fillers/extend'
import { finishingStage } from '../../core/fill/fillers/finish-fill'
import { framesOf, withinShot } from '../../core/graph/shots/cut-stage'
import { defineStage, type Gathering, type Stage, type StageCall } from '../../core/graph/stage'
import { plainFrame } from '../../core/output/views/plain-frame'
import { warpStage } from '../../core/warp/warp-stage'
import { stampOf } from '../file-stamp'

export interface ModuleCall {
  readonly name: string
  readonly url: string
  /** Of its files when it was registered, by path. */
  readonly stamps: Readonly<Record<string, string>>
  readonly neighbours: number
  readonly options: OptionValues
}

interface Gathered {
  readonly index: number
  readonly view: WarpedView
  readonly source: Picture
  readonly pixelsPerUnit: number
}

interface Painted {
  readonly view: WarpedView
  readonly painted: Frame
}

/** By URL. */
const loaded = new Map<string, Promise<Filler>>()

/** A thread may start long after the fingerprint was taken. */
async function load({ url, stamps }: ModuleCall): Promise<Filler> {
  const changed = Object.keys(stamps).find((path: string): boolean => stampOf(path) !== stamps[path])
  if (changed) throw new Error(`${changed} has changed since it was loaded. Start again`)
  return ((await import(/* @vite-ignore */ url)) as { default: Filler }).default
}

async function gather(gathering: Gathering<ModuleCall>): Promise<Gathered[]> {
  const { footage, frame, parameters, get, read } = gathering
  const { neighbours } = parameters
  const span = await withinShot(gathering, { first: frame - neighbours, last: frame + neighbours }, neighbours)
  return Promise.all(
    framesOf(span).map(async (index: number): Promise<Gathered> => {
      const until = index + neighbours
      const [view, source] = await Promise.all([
        get(warpStage, index, null, until),
        get(sourceStage, index, null, until),
      ])
      return { index, view, source: source.picture, pixelsPerUnit: read(footage.view, index).pixelsPerUnit }
    }),
  )
}

async function paint(gathered: Gathered[], { frame, parameters }: StageCall<ModuleCall>): Promise<Painted> {
  const { name, url, options } = parameters
  // Frozen, so that a filler which replaces an array is told that it must paint in place.
  const frames = gathered.map(({ index, view, source, pixelsPerUnit }: Gathered): Frame =>
    Object.freeze(plainFrame(index, view, source, pixelsPerUnit)),
  )
  const own = frame - gathered[0].index
  const [{ view }, painted] = [gathered[own], frames[own]]
  const context = { options: { ...options }, before: frames.slice(0, own).reverse(), after: frames.slice(own + 1) }
  try {
    if (!loaded.has(url)) loaded.set(url, load(parameters))
    const returned: unknown = await (await loaded.get(url)!).fill(painted, context)
    if (ArrayBuffer.isView(returned) && !Object.values(painted).includes(returned))
      throw new Error('it returned an array, but must paint frame.picture in place')
    if (painted.picture.length === 0) throw new Error('it transferred frame.picture away, but must paint it in place')
  } catch (error) {
    const reason = (error instanceof Error ? error.message : String(error)).replace(/\.$/, '')
    throw new Error(`The filler ${name} (${placeOf(error, url)}) failed at frame ${frame}: ${reason}.`, {
      cause: error,
    })
  }
  return { view, painted }
}

/** The module's path, with the line if the error passed through it. */
function placeOf(error: unknown, url: string): string {
  const afterUrl = error instanceof Error ? error.stack?.split(url)[1] : undefined
  return fileURLToPath(url) + (/^:\d+/.exec(afterUrl ?? '')?.[0] ?? '')
}

/** Takes only the holes' pixels. `extend` supplies a confidence, and any disparity that the filler left out. */
function takeHoles({ view, painted }: Painted, { scene }: StageCall<ModuleCall>): FilledView {
  const canvas = createCanvas(view)
  extendBackground(canvas)
  const [picture, disparity, origins] = [canvas.picture.data, canvas.disparity.data, canvas.origins.data]
  for (const at of indicesOf(view.state, PixelState.Hole)) {
    for (let sample = at * 4; sample < at * 4 + 3; sample++) picture[sample] = painted.picture[sample]
    if (Number.isFinite(painted.disparity[at])) disparity[at] = painted.disparity[at] / scene.geometry.pixelsPerUnit
    origins[at * Origin.Channels + Origin.X] = origins[at * Origin.Channels + Origin.Y] = -1
  }
  return canvas
}

export const moduleStage: Stage<ModuleCall, FilledView> = finishingStage(
  'filler-module',
  defineStage({ name: 'filler-module', gather, prepare: paint, compute: takeHoles }),
)
