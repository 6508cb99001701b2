// `--estimate SOURCE` and `--estimate-option name=value`, made from each depth source's schema.
import type { Command } from 'commander'
import type { DepthSource } from '../core/depth/sources/depth-source'
import { depthSources } from '../core/depth/sources/registry'
import { collectAssignment, describeOptions, type Assignment } from './schema-flags'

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
