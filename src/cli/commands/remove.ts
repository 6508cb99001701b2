import type { Command } from 'commander'
import { dirname, resolve } from 'node:path'
import { optionsOfSchema, type OptionInfo } from '../../contract/ipc/requests/clip-info'
import { isProjectPath, PROJECT_EXTENSION, type FrameRange, type Project, type Track } from '../../contract/project'
import { newEdit } from '../../core/edit/new-edit'
import { InputError } from '../../core/base/input-error'
import { sourceDepth } from '../../core/output/layout/source-depth'
import { removal } from '../../core/edit/removal/removal'
import { removalOptions } from '../../core/edit/removal/settings'
import { openClip } from '../../engine/clip/open-clip'
import { looseTrack } from '../../engine/import/loose-track'
import { saveProject } from '../../engine/project/project-file'
import { refuseToReplace } from '../../engine/render/destination'
import { editsAsPair } from '../filmed-eye'
import { parseFrames } from '../input-parsers'
import { printLines } from '../print'
import { projectOutput } from '../project-output'
import { addRenderOptions, addThreadsOption, OUTPUT_HELP, projectToRender, type RenderOptions } from '../render-options'
import { runRender } from '../run-render'
import { addNumberFlags } from '../schema-flags'

interface RemoveOptions extends RenderOptions, Record<string, unknown> {
  readonly mask?: string
  readonly maskRight?: string
  readonly takeFrom?: string
  readonly avoid?: string
  readonly overFill?: boolean
  readonly onFrames?: FrameRange
}

/** Tracking is for painted masks, which only the window makes. */
const FLAGS = optionsOfSchema(removalOptions.omit({ follow: true }))

export function registerRemove(program: Command): void {
  const command = program
    .command('remove')
    .description('take an object out of both eyes and of the depth')
    .requiredOption('-o, --output <file>', `${OUTPUT_HELP}. With ${PROJECT_EXTENSION}, the project is saved instead`)
    .option('--mask <track>', 'white on the object in the left eye, or in the only one; a still serves every frame')
    .option('--mask-right <track>', 'the same in the right eye (default: carried over by disparity)')
    .option('--take-from <track>', "white where inpainted texture is to come from, in the mask's eye")
    .option('--avoid <track>', 'white where inpainted texture must not come from')
    .option('--over-fill', 'the mask marks a bad fill in the synthesised eye, and only that eye changes')
    .option(
      '--on-frames <A-B>',
      'the frames that it changes; the others are written as they are (default: all)',
      parseFrames,
    )
    .option('--disparity-out <file>', "also write the source eye's disparity; .pfm and .exr hold pixels")
  addNumberFlags(command, FLAGS)
  addThreadsOption(addRenderOptions(command)).action(remove)
}

async function remove(inputs: string[], options: RemoveOptions): Promise<void> {
  if (!options.mask && !options.maskRight)
    throw new InputError('Give the object with --mask: a picture or a clip in which it is white.')
  const project = withRemoval(await projectToRender(inputs, options), options)
  const saves = isProjectPath(options.output)
  if (saves || options.onFrames) await check(project, options)
  const paths = await (saves ? save(project, inputs, options) : render(project, options))
  printLines(...paths)
}

/** Opening the clip checks the masks. */
async function check(project: Project, { onFrames }: RemoveOptions): Promise<void> {
  const clip = await openClip(project)
  const last = clip.footage.scene.frameCount - 1
  await clip.close()
  if (onFrames && onFrames.last > last)
    throw new InputError(`--on-frames reaches frame ${onFrames.last}, but the clip ends at frame ${last}.`)
}

async function save(project: Project, inputs: string[], options: RemoveOptions): Promise<string[]> {
  if (options.disparityOut) throw new InputError('--disparity-out needs a render. Give -o a video or a still.')
  const path = projectOutput(options.output, inputs)
  await refuseToReplace([path], project, options.overwrite ?? false)
  await saveProject(project, path)
  return [path]
}

async function render(project: Project, options: RemoveOptions): Promise<string[]> {
  const { disparityOut, overwrite, threads } = options
  // One render writes into one folder.
  const isApart = disparityOut !== undefined && dirname(resolve(disparityOut)) !== dirname(resolve(options.output))
  const results = [await runRender(project, isApart ? { ...options, disparityOut: undefined } : options)]
  if (isApart)
    results.push(
      await runRender({ ...project, layout: sourceDepth.name }, { output: disparityOut, overwrite, threads }),
    )
  return results.flatMap(({ paths }: { paths: readonly string[] }): readonly string[] => paths)
}

function withRemoval(project: Project, options: RemoveOptions): Project {
  const { mask, maskRight, takeFrom, avoid, overFill, onFrames, size } = options
  const { view } = project
  const keepsBoth = editsAsPair(project, maskRight, overFill)
  // Whichever eye a lone picture is, it is the one that the mask is for.
  const ending = keepsBoth ? (mask ? '-left' : '-right') : ''
  const tracks: Record<string, Track> = {}
  const given = {
    [`mask${ending}`]: mask,
    'mask-right': maskRight,
    [`take${ending}`]: takeFrom,
    [`avoid${ending}`]: avoid,
  }
  for (const [name, path] of Object.entries(given)) if (path) tracks[name] = looseTrack(path, size)
  const settings = Object.fromEntries(FLAGS.map(({ name }: OptionInfo): [string, unknown] => [name, options[name]]))
  const edit = newEdit(project.edits, overFill ? 'Touch-up' : 'Removal', {
    kind: removal.name,
    on: overFill ? 'view' : 'source',
    range: onFrames,
    tracks,
    settings,
  })
  const filmed = keepsBoth ? true : view.filmed
  return { ...project, view: { ...view, filmed }, edits: [...project.edits, edit] }
}
