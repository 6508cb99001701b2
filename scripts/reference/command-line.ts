import type { Argument, Command, Option } from 'commander'
import type { z } from 'zod'
import { createProgram } from '../../src/cli/program'
import { flagName } from '../../src/cli/schema-flags'
import { depthSources } from '../../src/core/depth/sources/registry'
import { fillers } from '../../src/core/fill/fillers/registry'
import { code, codes, linkTo, page, sentence, table, text } from './markdown'
import { fieldTable } from './schema-tables'

const OWN_GROUP = 'Options:'

const nameOf = (command: Command): string =>
  command.parent?.parent ? `${nameOf(command.parent)} ${command.name()}` : command.name()
const leavesOf = (command: Command): Command[] =>
  command.commands.length > 0 ? command.commands.flatMap(leavesOf) : [command]
const shownOptions = ({ options }: Command): Option[] => options.filter(({ hidden }: Option): boolean => !hidden)
const titleOf = (group: string): string => group.replace(/:$/, '')

function optionRow({ flags, description, argChoices, defaultValue, envVar, mandatory }: Option): string[] {
  const [, meaning, stated = ''] = /^(.*?)(?: \(default: (.*)\))?$/.exec(description)!
  const notes = [argChoices && `One of ${codes(argChoices)}.`, envVar && `Or set ${code(envVar)}.`]
  const given = defaultValue === undefined ? text(stated) : code(defaultValue)
  return [
    code(flags),
    [sentence(meaning), ...notes].filter(Boolean).join(' '),
    mandatory && !given ? 'required' : given,
  ]
}

const optionTable = (options: readonly Option[]): string =>
  table(['Option', 'Meaning', 'Default'], options.map(optionRow))

/** Groups are printed once, as `render` has them. A command that has only part of one lists that part itself. */
function sharedGroups(render: Command): Map<string, Option[]> {
  const groups = new Map<string, Option[]>()
  for (const option of shownOptions(render)) {
    const group = option.helpGroupHeading ?? OWN_GROUP
    if (group !== OWN_GROUP) groups.set(group, [...(groups.get(group) ?? []), option])
  }
  return groups
}

function commandSection(command: Command, groups: Map<string, Option[]>): string[] {
  const options = shownOptions(command)
  const isAmong = (list: Option[], { flags, description }: Option): boolean =>
    list.some((other: Option): boolean => other.flags === flags && other.description === description)
  const whole = [...groups].filter(([, members]: [string, Option[]]): boolean =>
    members.every((member: Option): boolean => isAmong(options, member)),
  )
  const shared = whole.flatMap(([, members]: [string, Option[]]): Option[] => members)
  const links = whole.map(([group]: [string, Option[]]): string => linkTo(titleOf(group), titleOf(group).toLowerCase()))
  const described = command.registeredArguments.filter(({ description }: Argument): boolean => description !== '')
  return [
    `### ${nameOf(command)}`,
    `\`\`\`\nstereoloom ${nameOf(command)} ${command.usage()}\n\`\`\``,
    sentence(command.description()),
    described.map((each: Argument): string => `- ${code(each.name())}: ${text(each.description)}`).join('\n'),
    optionTable(options.filter((option: Option): boolean => !isAmong(shared, option))),
    links.length > 0 ? `It also takes the ${new Intl.ListFormat('en-GB').format(links)}.` : '',
  ]
}

function configurable({ name, summary, options }: { name: string; summary: string; options: z.ZodType }): string[] {
  return [`### ${name}`, sentence(summary), fieldTable(options, { heading: 'Option', spell: flagName })]
}

export function commandLinePage(): string {
  const commands = leavesOf(createProgram())
  const groups = sharedGroups(commands.find((command: Command): boolean => nameOf(command) === 'render')!)
  return page('The command line', [
    'Every command prints this with `--help`. Progress and notices go to standard error, and results to standard output. The exit\n' +
      'code is 0 on success, 2 for bad usage or input, 130 after Ctrl-C, and otherwise 1. `STEREOLOOM_DEBUG=1` adds stack traces and\n' +
      'every ffmpeg command.',
    'A track is a video, a still, a folder of frames, or a pattern such as `%04d.png`. [Formats](formats.md) lists the layouts and codecs.',
    '## Commands',
    commands.map((command: Command): string => linkTo(nameOf(command))).join(' · '),
    ...commands.flatMap((command: Command): string[] => commandSection(command, groups)),
    '## Shared options',
    'With a project, an option that is left out is as the project says.',
    ...[...groups].flatMap(([group, options]: [string, Option[]]): string[] => [
      `### ${titleOf(group)}`,
      optionTable(options),
    ]),
    '## Methods',
    'For `--method`. Set an option with `--option NAME=VALUE`.',
    ...fillers.flatMap(configurable),
    '## Depth sources',
    'For `--estimate`. Set an option with `--estimate-option NAME=VALUE`.',
    ...depthSources.flatMap(configurable),
  ])
}
