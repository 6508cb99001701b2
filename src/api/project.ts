// The project that `open`'s arguments describe.
import type { z } from 'zod'
import { sourceCamera } from '../core/base/geometry/rig'
import { namedTarget } from '../core/base/geometry/target'
import { InputError } from '../core/base/input-error'
import { recogniseInputs, type Recognised } from '../engine/import/recognise'
import { withOverrides } from '../engine/project/overrides'
import { LIBRARY, type openSchema } from './options'

type Options = z.output<typeof openSchema>

export async function projectOf(inputs: readonly string[], options: Options): Promise<Recognised> {
  const { from, to, position, depth, disparity } = options
  if (to !== undefined && position !== undefined) throw new InputError('open(): Give to or position, not both.')
  const hints = { ...options, from: from === undefined ? undefined : [from].flat(), to: namedTarget(to, position) }
  const { project, ...recognised } = await recogniseInputs(inputs, hints)
  // Also where the track is the left eye's and the source is the right one.
  if (depth ?? disparity) delete sourceCamera(project.cameras, project.view).estimate
  return { ...recognised, project: withOverrides(project, options, LIBRARY) }
}
