// The project that `open`'s arguments describe.
import type { z } from 'zod'
import type { Project } from '../contract/project'
import { chooseDepthSource, estimateInEffect } from '../core/depth/sources/estimate-in-effect'
import { depthSourceNamed } from '../core/depth/sources/registry'
import { sourceCamera } from '../core/base/geometry/rig'
import { namedTarget } from '../core/base/geometry/target'
import { InputError } from '../core/base/input-error'
import { recogniseInputs, type Recognised } from '../engine/import/recognise'
import { requireKnown, type openSchema } from './options'

type Options = z.output<typeof openSchema>

export async function projectOf(inputs: readonly string[], options: Options): Promise<Recognised> {
  const { from, to, position, strength, convergence, split, rate } = options
  if (to !== undefined && position !== undefined) throw new InputError('open(): Give to or position, not both.')
  const hints = { ...options, from: from === undefined ? undefined : [from].flat(), to: namedTarget(to, position) }
  const recognised = await recogniseInputs(inputs, hints)
  const { project } = recognised
  project.rate = rate ?? project.rate
  project.view.strength = strength ?? project.view.strength
  project.view.convergence = convergence ?? project.view.convergence
  if (split !== undefined) project.view.split = split
  chooseEstimate(project, options)
  return recognised
}

function chooseEstimate(project: Project, { depth, disparity, estimate, estimateOptions }: Options): void {
  const camera = sourceCamera(project.cameras, project.view)
  if (depth ?? disparity) {
    if (estimate) throw new InputError('open(): Give a depth track or estimate, not both.')
    delete camera.estimate
  }
  if (!estimate && !estimateOptions) return
  const name = estimate ?? estimateInEffect(project.cameras, camera)?.source
  if (!name) throw new InputError('open(): estimateOptions applies only to estimated depth. Name its source too.')
  const source = depthSourceNamed(name)
  requireKnown(`The depth source ${name}`, source.options, estimateOptions)
  Object.assign(chooseDepthSource(project, source.name).options, estimateOptions)
}
