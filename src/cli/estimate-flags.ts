// `--estimate SOURCE` and `--estimate-option name=value`, made from each depth source's schema.
import type { Command } from 'commander'
import type { Project } from '../contract/project'
import type { DepthSource } from '../core/depth/sources/depth-source'
import { chooseDepthSource, estimateInEffect } from '../core/depth/sources/estimate-in-effect'
import { depthSourceNamed, depthSources } from '../core/depth/sources/registry'
import { sourceCamera } from '../core/base/geometry/rig'
import { InputError } from '../core/base/input-error'
import type { ImportHints } from '../engine/import/importer'
import { collectAssignment, describeOptions, withAssignments, type Assignment } from './schema-flags'

export interface EstimateFlags {
  readonly estimate?: string
  readonly estimateOption?: readonly Assignment[]
}

export function addEstimateOptions(command: Command): Command {
  const names = depthSources.map(({ name }: DepthSource): string => name).join(', ')
  return command
    .option(
      '--estimate <source>',
      `estimate the depth with one of: ${names} (default: stereo, for a pair without depth)`,
    )
    .option(
      '--estimate-option <name=value>',
      "set one of the depth source's options, listed below; may be repeated",
      collectAssignment,
    )
    .addHelpText(
      'after',
      (): string => `\nDepth sources and their options:\n${depthSources.map(describeOptions).join('\n')}`,
    )
}

export function withEstimate(
  original: Project,
  flags: EstimateFlags & Pick<ImportHints, 'depth' | 'disparity'>,
): Project {
  const project = structuredClone(original)
  const camera = sourceCamera(project.cameras, project.view)
  if (flags.estimate && (flags.depth ?? flags.disparity))
    throw new InputError('Give a depth track or --estimate, not both.')
  if (!flags.estimate && !flags.estimateOption) return project
  const name = flags.estimate ?? estimateInEffect(project.cameras, camera)?.source
  if (!name) throw new InputError('--estimate-option applies only to estimated depth. Name its source with --estimate.')
  const source = depthSourceNamed(name)
  const estimate = chooseDepthSource(project, source.name)
  estimate.options = withAssignments(`The depth source ${name}`, source, estimate.options, flags.estimateOption ?? [])
  return project
}
