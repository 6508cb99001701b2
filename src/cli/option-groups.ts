import type { Command } from 'commander'
import type { Flag } from '../engine/project/settings'

/** The options that `add` adds stand under a heading of their own in the help. */
export function inGroup(command: Command, group: Flag['group'], add: (command: Command) => unknown): Command {
  add(command.optionsGroup(`${group} options:`))
  return command.optionsGroup('Options:')
}

/** For shared options that a command accepts but has no use for. */
export function hideOptions(command: Command, ...names: string[]): void {
  for (const option of command.options) if (names.includes(option.name())) option.hideHelp()
}
