import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { projectSchema } from '../../../src/contract/project'
import { extraGeometry } from '../../../src/core/base/geometry/extra-camera'
import { multiply, transformPoint } from '../../../src/core/base/geometry/matrix4'
import { solveView } from '../../../src/core/base/geometry/solve-view'
import { truthStage } from '../../../src/core/depth/source-stage'
import { fillerNamed } from '../../../src/core/fill/fillers/registry'
import { sampleCameras } from '../../../src/core/top/sample/sample-footage'
import { openClip } from '../../../src/engine/clip/open-clip'
import { valuesOf } from '../../support/painted'
import { realData } from '../../support/real-data'

it('aims a further calibrated camera at the same place as if it were the first', () => {
  const picture = { width: 192, height: 108 }
  const cameras = sampleCameras(picture)
  const depth = { width: 192, sampleType: 'uint16' } as const
  const setupFrom = (name: string) => ({
    ...{ cameras, picture, depth },
    view: { from: [name], to: { kind: 'position', position: 0.6 } as const, strength: null, convergence: null },
  })
  const [left, right] = ['left', 'right'].map((name) => solveView(setupFrom(name), { far: 0, near: 0 }))
  const { sourceFromCamera } = extraGeometry(setupFrom('left'), left, cameras[2], depth)
  const through = transformPoint(
    multiply(left.unkeyed.virtualFromSource, sourceFromCamera),
    50,
    30,
    left.disparityPerNearness / 4,
  )
  const direct = transformPoint(right.unkeyed.virtualFromSource, 50, 30, right.disparityPerNearness / 4)
  expect(through.slice(0, 2)).toEqual(direct.slice(0, 2).map((value) => expect.closeTo(value, 4)))
})

const art = realData('middlebury-2006', 'Art')

describe.skipIf(!art)("Middlebury's view 3", () => {
  async function psnrOf(from: string[], method: string) {
    const camera = (view: number) => ({
      name: `view${view}`,
      picture: { path: join(art!, `view${view}.png`) },
      ...(view !== 3 && {
        depth: { track: { path: join(art!, `disp${view}.png`) }, encoding: { kind: 'disparity', scale: 4 } },
      }),
    })
    const view = { from, to: { kind: 'camera', name: 'view3' } }
    const clip = await openClip(
      projectSchema.parse({ format: 'stereoloom', version: 1, name: '', cameras: [1, 3, 5].map(camera), view, method }),
    )
    const { stage, options } = fillerNamed(method)
    const [[{ picture }], [truth]] = await Promise.all([
      valuesOf(clip.footage, stage, options.parse({})),
      valuesOf(clip.footage, truthStage, null),
    ])
    await clip.close()
    const error = truth.data.reduce(
      (sum: number, level: number, at: number) => sum + (level - picture.data[at]) ** 2,
      0,
    )
    return 10 * Math.log10((255 ** 2 * 0.75 * truth.data.length) / error)
  }

  it('is at least 4 dB better from views 1 and 5 than from view 1 filled by Telea', async () => {
    expect(await psnrOf(['view1', 'view5'], 'weave')).toBeGreaterThan((await psnrOf(['view1'], 'telea')) + 4)
  })
})
