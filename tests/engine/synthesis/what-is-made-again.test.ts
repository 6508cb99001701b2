// Counts the work that each kind of change causes, on a clip of two shots in files.
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, beforeAll, expect, it, onTestFinished, vi } from 'vitest'
import { viewKeySchema } from '../../../src/contract/budget'
import { editSchema, projectSchema, type Project, type View } from '../../../src/contract/project'
import { shownScoreStage } from '../../../src/core/analysis/metrics/score-stage'
import { sourceStage } from '../../../src/core/depth/source-stage'
import { EditList } from '../../../src/core/edit/edit-list'
import { footageFor } from '../../../src/core/edit/edited-footage'
import { regionsStage } from '../../../src/core/edit/removal/regions'
import { weave } from '../../../src/core/fill/fillers/weave/weave'
import { keyOf, readsOver } from '../../../src/core/graph/key'
import { finishedViewStage } from '../../../src/core/output/views/finished-view'
import { openClip, type Clip } from '../../../src/engine/clip/open-clip'
import { Synthesiser } from '../../../src/engine/synthesis/synthesiser'
import { putPicture } from '../../support/data-sets'
import { smoothNoise, upTo, valuesOf } from '../../support/painted'

const [FRAMES, CUT] = [12, 6]
const SIZE: [number, number] = [128, 72]
const METHOD = { method: 'weave', options: weave.options.parse({}) }
const VIEW_STAGES = new Set(['warp', 'weave.estimated', 'weave.composite', 'score'])
const folder = mkdtempSync(join(tmpdir(), 'stereoloom-keys-'))
let project: Project

/** From 1 inside the figure to 0 outside, over a few pixels, as estimated depth has it. */
const cover = (x: number, y: number, frame: number) =>
  Math.min(Math.max((16 - Math.hypot(x - 50 - 2 * frame, y - 36)) / 4, 0), 1)

beforeAll(async () => {
  for (const frame of upTo(FRAMES)) {
    const wall = (x: number, y: number) => 250 * smoothNoise(x, y, frame < CUT ? 5 : 9, frame < CUT ? 1 : 2)
    const colour = (x: number, y: number) =>
      cover(x, y, frame) > 0.5 ? [150 + 99 * smoothNoise(x - 2 * frame, y, 4), 0, 0] : [0, wall(x, y), wall(y, x)]
    await putPicture(join(folder, `picture/${frame}.png`), colour, SIZE)
    await putPicture(join(folder, `depth/${frame}.png`), (x, y) => 40 + x / 4 + 150 * cover(x, y, frame), SIZE)
  }
  const depth = { track: { path: join(folder, 'depth/%d.png') }, encoding: { kind: 'relative' } }
  project = projectSchema.parse({
    format: 'stereoloom',
    version: 1,
    name: 'two shots',
    method: 'weave',
    cameras: [{ name: 'left', picture: { path: join(folder, 'picture/%d.png') }, depth }],
    view: { from: ['left'], to: { kind: 'other-eye' }, strength: 4 },
  })
})
afterAll(() => rmSync(folder, { recursive: true }))

const stroke = (frame: number, eye: string, shape = 'brush') => ({
  frame,
  eye,
  shape,
  radius: 5,
  points: [48, 32, 52, 40],
})
const removal = editSchema.parse({ id: 'figure', kind: 'remove', settings: { strokes: [stroke(0, 'left', 'select')] } })
const retouch = (frame: number, on: 'source' | 'view') =>
  editSchema.parse({
    ...{ id: `${on} ${frame}`, kind: 'remove', on, range: { first: frame, last: frame } },
    settings: { strokes: [stroke(frame, on === 'view' ? 'right' : 'left')] },
  })

async function opened(change: Partial<Project> = {}) {
  const clip = await openClip({ ...project, ...change })
  const synthesiser = new Synthesiser({ threads: 0 })
  onTestFinished(async () => void (await Promise.all([synthesiser.close(), clip.close()])))
  /** Shows and scores every frame. Returns the stages that ran for each, its key, and its picture. */
  async function show({ footage }: Clip) {
    const frames = []
    for (const frame of upTo(FRAMES)) {
      synthesiser.times.clear()
      const view = await synthesiser.request(footage, finishedViewStage, frame, METHOD)
      const score = await synthesiser.request(footage, shownScoreStage, frame, { ...METHOD, truthFrames: 0 })
      const picture = view.value.picture.data.slice()
      frames.push({ frame, ran: [...synthesiser.times.keys()], key: keyOf(footage, score.reads), picture })
      for (const lease of [view, score]) lease.release()
    }
    return frames
  }
  const before = await show(clip)
  /** What a change costs. The pictures must be those of a fresh start. */
  async function after(view: Partial<View>, edits = change.edits) {
    const changed = await clip.withView({ ...project.view, ...view }, edits)
    const frames = await show(changed)
    const fresh = await valuesOf(changed.footage, finishedViewStage, METHOD)
    for (const { frame, picture } of frames)
      expect(Buffer.compare(Buffer.from(picture), Buffer.from(fresh[frame].picture.data))).toBe(0)
    return {
      ran: new Set(frames.flatMap(({ ran }) => ran)),
      remade: frames.filter(({ ran }) => ran.length > 0).map(({ frame }) => frame),
      rekeyed: frames.filter(({ frame, key }) => key !== before[frame].key).map(({ frame }) => frame),
    }
  }
  return { clip, synthesiser, show, after, ranFirst: new Set(before.flatMap(({ ran }) => ran)) }
}

it.each([{ strength: 1 }, { convergence: 0.9 }])('a change to %o analyses nothing again', async (view) => {
  const { after, ranFirst } = await opened({ edits: [removal] })
  const analysis = ['steady-depth', 'fit-depth', 'cut', 'motion', 'reference-frame', 'marking', 'remove']
  expect([...ranFirst]).toEqual(expect.arrayContaining(analysis))
  expect((await after(view)).ran).toEqual(VIEW_STAGES)
})

it('a control of outlines fits depth again, and decodes nothing', async () => {
  const { clip, show } = await opened()
  const changed = await clip.withView(project.view, [], { grow: 9 })
  expect(changed.footage.depth.treatment).toEqual({ ...clip.treatment, grow: 9 })
  const reads = [vi.spyOn(changed.footage.picture, 'read'), vi.spyOn(changed.footage.depth, 'read')]
  expect((await show(changed)).every(({ ran }) => ran.length > 0)).toBe(true)
  expect(reads.map(({ mock }) => mock.calls.length)).toEqual([0, 0])
})

it('a change of strength decodes and estimates nothing again', async () => {
  const strokes = [0.1, 0.9].map((depth, at) => ({ frame: 0, depth, radius: 3, points: [10 + 40 * at, 36] }))
  const estimate = { source: 'scribbles', options: {}, data: { strokes } }
  const { clip, show, ranFirst } = await opened({
    cameras: [{ name: 'left', picture: project.cameras[0].picture, estimate }],
  })
  expect(ranFirst).toContain('scribbles')
  const read = vi.spyOn(clip.footage.picture, 'read')
  const frames = await show(await clip.withView({ ...project.view, strength: 2 }))
  expect(new Set(frames.flatMap(({ ran }) => ran))).toEqual(VIEW_STAGES)
  expect(read).not.toHaveBeenCalled()
})

it.each([0, CUT])('a key at frame %i leaves the other shot as it is', async (first) => {
  const { after } = await opened()
  const keys = [0, CUT].map((frame) =>
    viewKeySchema.parse({ frame, startsShot: true, strength: frame === first ? 6 : null }),
  )
  const { remade, rekeyed } = await after({ keys })
  const shot = upTo(CUT).map((step) => first + step)
  expect([remade, rekeyed]).toEqual([shot, shot])
})

it("a touch-up remakes its frame, and the next one's flicker", async () => {
  const { after } = await opened()
  const { remade, rekeyed, ran } = await after({}, [retouch(2, 'view')])
  expect([remade, rekeyed]).toEqual([
    [2, 3],
    [2, 3],
  ])
  expect(ran).not.toContain('weave.estimated')
})

it('an edit of the source leaves the other shot as it is', async () => {
  const { after } = await opened()
  const { remade } = await after({}, [retouch(8, 'source')])
  expect(remade).toContain(8)
  expect(Math.min(...remade)).toBeGreaterThanOrEqual(CUT)
})

it('a mask and the depth are the same at strengths 1 and 6', async () => {
  const at = async (strength: number) => {
    const clip = await openClip({ ...project, view: { ...project.view, strength }, edits: [removal] })
    onTestFinished(() => clip.close())
    const [edit] = clip.edits
    const masks = await valuesOf(footageFor(clip.unedited, clip.edits, edit), regionsStage, edit.call)
    const sources = await valuesOf(clip.footage, sourceStage, null, { frames: [3] })
    return { mask: masks[3][0].data, disparity: sources[0].disparity.data }
  }
  const [weak, strong] = [await at(1), await at(6)]
  expect(weak.mask.filter((code) => code > 0).length).toBeGreaterThan(400)
  expect(weak).toEqual(strong)
})

it("a key's strength gives the slider's picture", async () => {
  const { clip } = await opened()
  const keyed = await clip.withView({ ...project.view, keys: [viewKeySchema.parse({ frame: 0, strength: 6 })] })
  const slid = await clip.withView({ ...project.view, strength: 6 })
  const reads = readsOver({ first: 0, last: FRAMES - 1 })
  expect(keyOf(keyed.footage, reads)).toBe(keyOf(slid.footage, reads))
})

it('a frame does no work for thousands of edits elsewhere', async () => {
  const { clip, synthesiser } = await opened()
  const edited = await clip.withView(
    project.view,
    upTo(3000).map((count) => ({ ...retouch(10, 'source'), id: `${count}` })),
  )
  keyOf(edited.footage)
  synthesiser.times.clear()
  const lookedAt = vi.spyOn(EditList.prototype, 'effectOf')
  ;(await synthesiser.request(edited.footage, finishedViewStage, 2, METHOD)).release()
  expect([synthesiser.times.size, lookedAt.mock.calls.length]).toEqual([0, 0])
})
