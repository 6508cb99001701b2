// `--option name=value`, made from each method's schema.
import type { Command } from 'commander'
import type { Project } from '../contract/project'
import { fillers } from '../core/fill/fillers/registry'
import { withOverrides } from '../engine/project/overrides'
import { inGroup } from './option-groups'
import { collectAssignment, describeOptions, type Assignment } from './schema-flags'
import { FLAGS } from './setting-flags'

export type { Assignment }

export function addMethodOptions(
  command: Command,
  help = "set one of the method's options, listed below; may be repeated",
): Command {
  return inGroup(command, 'Method', (): Command =>
    command.option('--option <name=value>', help, collectAssignment),
  ).addHelpText('after', (): string => `\nMethods and their options:\n${fillers.map(describeOptions).join('\n')}`)
}

export function withMethodOptions(project: Project, methodOptions?: readonly Assignment[]): Project {
  return withOverrides(project, { methodOptions }, FLAGS)
}
