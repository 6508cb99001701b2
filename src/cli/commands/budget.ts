import { InvalidArgumentError, type Command } from 'commander'
import { PROJECT_EXTENSION } from '../../contract/project'
import { fitToBudget, type ClipDepth } from '../../core/analysis/budget/fit'
import { placeFrames } from '../../core/analysis/budget/placement'
import { budgetReport, reportJson, type BudgetReport, type Extreme } from '../../core/analysis/budget/report'
import { budgetOf, signed } from '../../core/analysis/budget/screen'
import { describeWarning, WARNING_LABELS, type WarningKind } from '../../core/analysis/budget/warnings'
import { surveyDepth } from '../../engine/budget/survey-depth'
import { saveProject } from '../../engine/project/project-file'
import { refuseToReplace } from '../../engine/render/destination'
import { addInputOptions, projectFromInputs, type InputOptions } from '../input-options'
import { parseNames, parsePercent } from '../input-parsers'
import { printNotice } from '../print'
import { projectOutput } from '../project-output'
import { addThreadsOption } from '../render-options'
import { addScreenOptions, budgetWith, type BudgetFlags } from '../screen-flags'
import { withProgress, type Hooks } from '../with-progress'

/** Apart from 1 and 2, so that a script can tell a failed delivery from a check that could not run. */
const OVER_BUDGET = 3

type Finding = BudgetReport['warnings'][number]

interface BudgetOptions extends InputOptions, BudgetFlags {
  readonly allow?: WarningKind[]
  readonly fit?: string
  readonly overwrite?: boolean
  readonly json?: boolean
  readonly threads?: number
}

export function registerBudget(program: Command): void {
  const { edge, vertical, jump } = budgetOf({})
  const command = program
    .command('budget')
    .description(
      `check that a project or a finished stereo file is comfortable to watch; exits with ${OVER_BUDGET} if not`,
    )
  addScreenOptions(command)
    .option(
      '--max-edge <percent>',
      `the most parallax in front for what a side of the frame cuts off (default: ${edge})`,
      parsePercent,
    )
    .option('--max-vertical <percent>', `the most vertical disparity (default: ${vertical})`, parsePercent)
    .option(
      '--max-jump <percent>',
      `the most that the subject moves in depth at a cut (default: ${jump})`,
      parsePercent,
    )
    .option(
      '--allow <kinds>',
      `warnings that do not fail the check, with commas between: ${Object.keys(WARNING_LABELS).join(', ')}`,
      parseKinds,
    )
    .option(
      '--fit <file>',
      `fit each shot to the budget, check the result, and save it as a ${PROJECT_EXTENSION} project`,
    )
    .option('--overwrite', "replace --fit's project if it exists")
    .option('--json', "print the limits, the warnings and every frame's figures as JSON")
  addInputOptions(addThreadsOption(command)).action(checkBudget)
}

async function checkBudget(inputs: string[], options: BudgetOptions): Promise<void> {
  const output = options.fit === undefined ? undefined : projectOutput(options.fit, inputs)
  const { project, assumptions } = await projectFromInputs(inputs, options)
  const budget = budgetWith(project, options)
  if (output) await refuseToReplace([output], project, options.overwrite ?? false)
  const survey = await withProgress((hooks: Hooks): Promise<ClipDepth> => {
    for (const assumption of assumptions) hooks.onNotice(assumption)
    return surveyDepth(project, options.threads, hooks)
  })
  const view = output ? { ...project.view, keys: fitToBudget(project.view, budget, survey) } : project.view
  if (output) {
    await saveProject({ ...project, view, budget }, output)
    printNotice(`The fitted project is ${output}`)
  }
  const report = budgetReport(placeFrames(survey.frames, view, survey.scale), budget, options.allow)
  process.stdout.write(options.json ? reportJson(report) : reportText(report))
  if (report.passed) return
  if (!options.json) adviceOn(report, output !== undefined).forEach(printNotice)
  process.exitCode = OVER_BUDGET
}

function adviceOn({ warnings }: BudgetReport, isFitted: boolean): string[] {
  const failing = warnings.flatMap(({ kind, allowed }: Finding): WarningKind[] => (allowed ? [] : [kind]))
  const advice: string[] = []
  if (!isFitted && failing.some((kind: WarningKind): boolean => kind !== 'vertical'))
    advice.push(`Add --fit fitted${PROJECT_EXTENSION} to correct the depth.`)
  if (failing.includes('vertical'))
    advice.push('Fitting moves the eyes only sideways. To accept the vertical disparity, add --allow vertical.')
  return advice
}

function reportText({ passed, screen, limits, nearest, farthest, warnings }: BudgetReport): string {
  const extreme = ({ frame, parallax, millimetres }: Extreme, limit: number): string =>
    `${signed(parallax, 2)}% (${signed(millimetres, 0)} mm) at frame ${frame}; the limit is ${signed(limit, 2)}%`
  return [
    `Screen:   ${screen.width} m wide, seen from ${screen.distance} m`,
    `Nearest:  ${extreme(nearest, limits.near)}`,
    `Farthest: ${extreme(farthest, limits.far)}`,
    ...warnings.map((warning: Finding): string => describeWarning(warning) + (warning.allowed ? ' (allowed)' : '')),
    passed ? 'Passed.\n' : 'Failed.\n',
  ].join('\n')
}

function parseKinds(text: string): WarningKind[] {
  const [names, kinds] = [parseNames(text), Object.keys(WARNING_LABELS)]
  if (names.every((name: string): boolean => kinds.includes(name))) return names as WarningKind[]
  throw new InvalidArgumentError(`Choose among: ${kinds.join(', ')}.`)
}
