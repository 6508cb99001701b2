// `--option name=value`, made from each method's schema.
import type { Command } from 'commander'
import type { Project } from '../contract/project'
import { fillerNamed, fillers } from '../core/fill/fillers/registry'
import { inGroup } from './option-groups'
import { collectAssignment, describeOptions, withAssignments, type Assignment } from './schema-flags'

export type { Assignment }

export function addMethodOptions(
  command: Command,
  help = "set one of the method's options, listed below; may be repeated",
): Command {
  return inGroup(command, 'Method', (): Command =>
    command.option('--option <name=value>', help, collectAssignment),
  ).addHelpText('after', (): string => `\nMethods and their options:\n${fillers.map(describeOptions).join('\n')}`)
}

export function withMethodOptions(project: Project, assignments: readonly Assignment[] = []): Project {
  if (assignments.length === 0) return project
  const { method, methodOptions } = project
  const options = withAssignments(`The method ${method}`, fillerNamed(method), methodOptions[method], assignments)
  return { ...project, methodOptions: { ...methodOptions, [method]: options } }
}
