// The screen, the seat and the limits of parallax that a depth budget is made from.
import { Option, type Command } from 'commander'
import { budgetSchema, type Budget } from '../contract/budget'
import type { Project } from '../contract/project'
import { budgetOf, screens, type Screen } from '../core/analysis/budget/screen'
import { InputError } from '../core/base/input-error'
import { describeIssue } from '../engine/render/method-options'
import { parsePercent, parsePositive } from './input-parsers'
import { flagName } from './schema-flags'

export interface BudgetFlags {
  readonly screen?: string
  readonly screenWidth?: number
  readonly distance?: number
  readonly maxNear?: number
  readonly maxFar?: number
  readonly maxEdge?: number
  readonly maxVertical?: number
  readonly maxJump?: number
}

/** Those that decide how far the picture may reach from the screen. */
export function addScreenOptions(command: Command): Command {
  const { near, far } = budgetOf({})
  return command
    .addOption(
      new Option(
        '--screen <name>',
        "the kind of screen, which sets its width and distance (default: the project's, or tv)",
      ).choices(screens.map(({ name }: Screen): string => name)),
    )
    .option('--screen-width <metres>', 'the width of the picture on the screen', parsePositive)
    .option('--distance <metres>', 'from the seat to the screen', parsePositive)
    .option(
      '--max-near <percent>',
      `the most parallax in front of the screen, in percent of the width (default: ${near})`,
      parsePercent,
    )
    .option('--max-far <percent>', `the most parallax behind the screen (default: ${far})`, parsePercent)
}

/** Those of `addScreenOptions` that were given. */
export function screenFlagsIn(options: BudgetFlags): string[] {
  const names = ['screen', 'screenWidth', 'distance', 'maxNear', 'maxFar'] as const
  return names.filter((name) => options[name] !== undefined).map((name) => `--${flagName(name)}`)
}

export function budgetWith(project: Project, options: BudgetFlags): Budget {
  const saved = budgetOf(project)
  const screen = screens.find(({ name }: Screen): boolean => name === options.screen) ?? saved
  const { data, error } = budgetSchema.safeParse({
    ...saved,
    screenWidth: options.screenWidth ?? screen.screenWidth,
    distance: options.distance ?? screen.distance,
    near: options.maxNear ?? saved.near,
    far: options.maxFar ?? saved.far,
    edge: options.maxEdge ?? saved.edge,
    vertical: options.maxVertical ?? saved.vertical,
    jump: options.maxJump ?? saved.jump,
  })
  if (error) throw new InputError(`The screen's width and distance are in metres. ${describeIssue(error)}.`)
  return data
}
