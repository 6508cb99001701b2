import { describe, expect, it } from 'vitest'
import { plainKey } from '../../../src/core/base/geometry/keyed-view'
import { newProject } from '../../../src/engine/project/new-project'
import { inheritedFrom, STORED, withOverrides, type Overrides } from '../../../src/engine/project/overrides'

const project = (...names: string[]) =>
  newProject({
    name: 'test',
    cameras: names.map((name) => ({ name, picture: { path: `${name}.mp4` } })),
    from: names[0],
    to: { kind: 'other-eye' },
  })
const changed = (overrides: Overrides, original = project('left', 'right')) =>
  withOverrides(original, overrides, STORED)

describe('overrides', () => {
  it('change what they name and nothing else, in a copy', () => {
    const original = project('left', 'right')
    const [rate, frames, keys] = [{ numerator: 24, denominator: 1 }, { first: 1, last: 2 }, [plainKey(3)]]
    const view = { strength: 0, convergence: 0, split: false, keys }
    const given = { ...view, rate, frames, method: 'telea', layout: 'tb', methodOptions: { radius: 2 } }
    const { cameras, ...rest } = changed({ ...given, estimateOptions: { width: 320 } }, original)
    expect(rest).toEqual({
      ...original,
      ...{ cameras: undefined, rate, range: frames, view: { ...original.view, ...view } },
      ...{ method: 'telea', layout: 'tb', methodOptions: { telea: { radius: 2 } } },
    })
    expect(cameras.map(({ estimate }) => estimate)).toEqual([{ source: 'stereo', options: { width: 320 } }, undefined])
    expect(original).toEqual(project('left', 'right'))
    expect(changed({ strength: undefined }, original)).toEqual(original)
  })

  it("lay a method's options over those that the project has", () => {
    const saved = { ...project('mono'), methodOptions: { weave: { reach: 8, grain: 0 }, telea: { radius: 2 } } }
    expect(changed({ methodOptions: { reach: 4 } }, saved).methodOptions).toEqual({
      weave: { reach: 4, grain: 0 },
      telea: { radius: 2 },
    })
  })

  it('set the controls of outlines one by one, and leave no trace of those made automatic again', () => {
    const set = changed({ growForeground: 3, edgeSoftness: 0, depthSmoothing: 5, steadiness: 2 })
    expect(set.outlines).toEqual({ grow: 3, softness: 0, smoothing: 5, steadiness: 2 })
    const fewer = changed({ growForeground: 'auto', edgeSoftness: 'auto', depthSmoothing: 'auto' }, set)
    expect(fewer.outlines).toStrictEqual({ steadiness: 2 })
    expect(JSON.stringify(changed({ steadiness: 'auto' }, fewer))).toBe(JSON.stringify(project('left', 'right')))
  })

  it.each([
    [{ method: 'best' }, /no method named "best"/],
    [{ layout: 'round' }, /no layout named "round"/],
    [{ estimate: 'guess' }, /no depth source named "guess"/],
    [{ estimate: 'stereo', depth: 'depth.mp4' }, /not both/],
    [{ estimateOptions: { width: 320 } }, /only to estimated depth/],
  ])('refuse %j', (overrides, message) => {
    expect(() => changed(overrides, project('mono'))).toThrow(message)
  })

  it("pass a project's method and view to a batch's clips, but not its rate, range or keyframes", () => {
    const manner = { strength: 3, split: true, edgeSoftness: 0, method: 'telea', methodOptions: { radius: 2 } }
    const own = { rate: { numerator: 24, denominator: 1 }, frames: { first: 1, last: 2 }, keys: [plainKey(3)] }
    const clip = changed({ convergence: 0.2 }, project('mono'))
    expect(changed(inheritedFrom(changed({ ...manner, ...own })), clip)).toEqual(changed(manner, clip))
  })
})
