import { createHash } from 'node:crypto'
import { appendFileSync, readFileSync, writeFileSync } from 'node:fs'
import { afterAll, beforeEach, describe, expect, it, vi } from 'vitest'
import { projectFromInputs } from '../../../src/cli/input-options'
import type { DepthSource } from '../../../src/core/depth/sources/depth-source'
import { depthSourceNamed } from '../../../src/core/depth/sources/registry'
import { neural } from '../../../src/core/fill/fillers/neural/neural'
import { weave } from '../../../src/core/fill/fillers/weave/weave'
import { modelNamed } from '../../../src/core/graph/models/profiles'
import type { Footage } from '../../../src/core/graph/footage'
import { PixelState } from '../../../src/core/base/picture/view'
import { addModel, downloadModel } from '../../../src/engine/models/install-model'
import { installedModels } from '../../../src/engine/models/model-runner'
import { modelPath, modelStatuses, removeModel } from '../../../src/engine/models/model-store'
import { renderChunk, withChunks } from '../../../src/engine/render/chunks/chunk-steps'
import { writeShots } from '../../support/long-clip'
import { scratchFolder } from '../../support/media-files'
import { modelServer } from '../../support/model-server'
import { depthAnythingGraph, hitnetGraph, lamaGraph, miganGraph } from '../../support/onnx-graphs'
import { colourAt, paintedFootage, smoothNoise, valuesOf, type PaintedScene } from '../../support/painted'
import { realData } from '../../support/real-data'
import { errorsOf, stereoScene } from '../../support/stereo-scenes'

const at = scratchFolder()
let tests = 0
beforeEach(() => void vi.stubEnv('STEREOLOOM_MODELS', at(`models-${tests++}`)))

function install(name: string, graph: Buffer | string) {
  writeFileSync(at('chosen.onnx'), graph)
  return addModel(modelNamed(name), at('chosen.onnx'))
}

const footageOf = (scene: Omit<PaintedScene, 'disparity'> & Partial<PaintedScene>): Footage => ({
  ...paintedFootage({ disparity: () => 0, ...scene }),
  models: installedModels,
})

function estimates(
  footage: Footage,
  { stage, options }: DepthSource,
  given: object,
  more: { eye?: 'left' | 'right'; partner?: Footage; frames?: number[] } = {},
) {
  const call = { options: options.parse(given), eye: more.eye ?? 'left' }
  return valuesOf({ ...footage, right: more.partner?.picture ?? null }, stage, call, { frames: more.frames })
}

describe('Depth Anything', () => {
  const source = depthSourceNamed('depth-anything')
  const size = { width: 160, height: 96 }
  const onDisc = (x: number, y: number) => Math.hypot(x - 70, y - 50) < 25

  it.each([undefined, 42])('is fed as it expects, and its edges follow the picture: side %s', async (side) => {
    await install('depth-anything', depthAnythingGraph({ side }))
    const footage = footageOf({ ...size, colour: (x, y) => (onDisc(x, y) ? [220, 40, 40] : [30, 120, 200]) })
    const [depth] = await estimates(footage, source, { size: 112 })
    expect(errorsOf(depth, (x, y) => (onDisc(x, y) ? 1 : 0)).median).toBeLessThan(0.01)
    expect(
      depth.data.filter((value, index) => Math.abs(value - Number(onDisc(index % 160, Math.floor(index / 160)))) > 0.15)
        .length,
    ).toBeLessThan(40)
  })

  it('keeps an approach within a shot, steadies flicker, and starts afresh after a cut', async () => {
    await install('depth-anything', depthAnythingGraph())
    const red = (frame: number) => (frame < 9 ? 100 + 3 * frame + (frame === 4 ? 16 : 0) : 70)
    const colour = (x: number, y: number, frame: number) => {
      const pattern = 255 * smoothNoise(x, y, 14, frame < 9 ? 1 : 2)
      return [onDisc(x, y) ? red(frame) : 20, pattern, pattern]
    }
    const frames = await estimates(footageOf({ ...size, frameCount: 12, colour }), source, { size: 112, span: 16 })
    const disc = frames.map(({ data }) => data[50 * 160 + 70])
    for (const frame of [2, 4, 6]) expect(Math.abs(disc[frame] - (80 + 3 * frame) / 104)).toBeLessThan(0.04)
    expect(disc[10]).toBeCloseTo(1, 1)
  })
})

describe('HITNet', () => {
  const source = depthSourceNamed('hitnet')
  const pairOf = ({ colours, width, height }: ReturnType<typeof stereoScene>) =>
    [colours.left, colours.right].map((colour) => footageOf({ width, height, colour }))

  it('feeds a colour model the left eye first, and scales its pixels to the picture’s', async () => {
    await install('hitnet', hitnetGraph())
    const scene = stereoScene({ width: 128, height: 96, wall: 6, card: 12 })
    const [left, partner] = pairOf(scene)
    const [depth] = await estimates(left, source, {}, { partner })
    expect(errorsOf(depth, (x, y) => (20 * scene.colours.left(x, y)[1]) / 255).median).toBeLessThan(0.5)
  })

  const real = realData('models', 'hitnet-240x320.onnx')
  it.skipIf(!real)('matches both eyes of a pair with negative disparity, with the real model', async () => {
    await addModel(modelNamed('hitnet'), real!)
    const scene = stereoScene({ width: 320, height: 240, wall: -8, card: 6, lower: 3 })
    const [left, partner] = pairOf(scene)
    for (const eye of ['left', 'right'] as const) {
      const [depth] = await estimates(left, source, {}, { partner, eye })
      expect(errorsOf(depth, scene.truth[eye]).bad).toBeLessThan(0.05)
    }
  })
})

it.each([
  ['lama', lamaGraph(), 8],
  ['mi-gan', miganGraph(), 16],
] as const)('%s paints only what no frame saw', async (model, graph, bits) => {
  await install(model, graph)
  const isFigure = (x: number, y: number, frame: number) => Math.abs(x - 30 - frame) < 9 && y > 7 && y < 29
  const footage = footageOf({
    ...{ width: 70, height: 40, frameCount: 4, bits },
    colour: (x, y, frame) => [isFigure(x, y, frame) ? 220 : 0, 100 + 60 * smoothNoise(x, y, 5), 0],
    disparity: (x, y, frame) => (isFigure(x, y, frame) ? 14 : 2),
  })
  const [woven] = await valuesOf(footage, weave.stage, weave.options.parse({}), { frames: [3] })
  const views = await valuesOf(footage, neural.stage, neural.options.parse({ model }))
  const colours = (view: typeof woven, state: number) =>
    [...view.state.data.keys()]
      .filter((index) => view.state.data[index] === state)
      .map((index) => colourAt(view.picture, index))
  const median = (list: (readonly number[])[], channel: number) =>
    list.map((colour) => colour[channel]).sort((a, b) => a - b)[list.length >> 1]
  expect(views[3].state.data).toEqual(woven.state.data)
  for (const view of views) {
    const invented = colours(view, PixelState.Invented)
    expect(Math.abs(median(invented, 2) - 200)).toBeLessThan(3)
    expect(median(invented, 1)).toBeGreaterThan(model === 'lama' ? 70 : 0)
    expect(median(invented, 1)).toBeLessThan(160)
    for (const state of [PixelState.Warped, PixelState.Seen]) expect(median(colours(view, state), 2) ?? 0).toBe(0)
  }
})

it.each([
  ['lama', { method: 'neural', disparity: at('disparity') }, [lamaGraph(32), lamaGraph(48)]],
  [
    'depth-anything',
    { method: 'extend', estimate: 'depth-anything' },
    [28, 42].map((side) => depthAnythingGraph({ side })),
  ],
])('never mixes two files of %s in one render', async (name, options, [first, second]) => {
  const { picture } = writeShots(at())
  const { project } = await projectFromInputs([picture], { ...options, frames: { first: 0, last: 7 } })
  const settings = { output: at(`${name}.yuv`), chunkFrames: 4, threads: 0 }
  const missing = () => withChunks(project, settings, {}, async (chunked) => chunked.missing(await chunked.survey()))
  await install(name, first)
  await withChunks(project, settings, {}, async (chunked) => {
    await renderChunk(chunked, 0, {})
    await install(name, second)
    await expect(renderChunk(chunked, 1, {})).rejects.toThrow('A model was replaced')
  })
  expect(await missing()).toEqual([0, 1])
  await install(name, first)
  expect(await missing()).toEqual([1])
})

describe('a wrong model', () => {
  it.each([
    ['<html>Sign in</html>', /chosen.onnx is not a LaMa model: it does not load/],
    [miganGraph(), /is not a LaMa model: it takes image as uint8 \[batch, 3, height, width\]/],
  ])('is refused, and the installed one stays', async (graph, message) => {
    await install('lama', lamaGraph())
    await expect(install('lama', graph)).rejects.toThrow(message)
    expect(await installedModels.shapeOf('lama')).toEqual({ channels: 3, width: 32, height: 32 })
  })

  it('is not run once its file has changed', async () => {
    await install('lama', lamaGraph())
    appendFileSync(modelPath(modelNamed('lama')), 'more')
    await expect(installedModels.shapeOf('lama')).rejects.toThrow(
      /has changed since it was installed.*models download lama/,
    )
  })
})

describe('a download', async () => {
  const [lama, graph] = [modelNamed('lama'), lamaGraph()]
  const server = await modelServer(graph)
  const status = () => modelStatuses().find(({ name }) => name === 'lama')!
  afterAll(server.close)
  beforeEach(() => {
    vi.stubEnv('HF_ENDPOINT', server.origin)
    Object.assign(server, { file: graph, status: 200, asked: [] })
  })

  async function interrupt() {
    server.stopAfter = 100
    const onProgress = (bytes: number) => bytes === 100 && server.breakOff()
    await expect(downloadModel(lama, { onProgress })).rejects.toThrow(/cannot be downloaded.*to resume/)
    expect(status()).toMatchObject({ installed: null, partialBytes: 100 })
  }

  it('resumes, reports progress and records the hash', async () => {
    await interrupt()
    const onProgress = vi.fn()
    await downloadModel(lama, { onProgress })
    expect(server.asked.at(-1)).toEqual({ path: '/Carve/LaMa-ONNX/resolve/main/lama_fp32.onnx', from: 100 })
    expect(onProgress).toHaveBeenLastCalledWith(graph.length, graph.length)
    expect(status()).toMatchObject({
      partialBytes: 0,
      installed: { sha256: createHash('sha256').update(graph).digest('hex') },
    })
  })

  it('starts afresh if the file changed meanwhile', async () => {
    await interrupt()
    server.file = lamaGraph(64)
    await downloadModel(lama)
    expect(readFileSync(modelPath(lama))).toEqual(server.file)
  })

  it('refuses another file than the first, until the model is removed', async () => {
    await downloadModel(lama)
    server.file = lamaGraph(64)
    await expect(downloadModel(lama)).rejects.toThrow(/not the file that it was at the first download/)
    expect(readFileSync(modelPath(lama))).toEqual(graph)
    await removeModel(lama)
    await downloadModel(lama)
    expect(await installedModels.shapeOf('lama')).toMatchObject({ width: 64 })
  })

  it('says what the server answered', async () => {
    server.status = 404
    await expect(downloadModel(lama)).rejects.toThrow(/answers 404 Not Found/)
  })
})
