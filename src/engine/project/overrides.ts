// Options laid over a project, for the command line, the library and the window's exports alike.
import { z } from 'zod'
import type { Project } from '../../contract/project'
import { sourceCamera } from '../../core/base/geometry/rig'
import { InputError } from '../../core/base/input-error'
import { chooseDepthSource, estimateInEffect } from '../../core/depth/sources/estimate-in-effect'
import { depthSourceNamed } from '../../core/depth/sources/registry'
import { fillerNamed } from '../../core/fill/fillers/registry'
import type { ImportHints } from '../import/importer'
import { settings, shapeOf, type Setting } from './settings'

const values = z.record(z.string(), z.union([z.number(), z.boolean(), z.string()]))

/** None has a default, so that a project keeps whatever is not given. */
export const overridesSchema = z
  .object({ ...shapeOf(settings), estimate: z.string().min(1), estimateOptions: values, methodOptions: values })
  .partial()

export type Values = Record<string, unknown>
export type SettingValues = Pick<z.output<typeof overridesSchema>, keyof typeof settings>

/** The tracks are attached on import, and count here only because they rule out an estimate. */
export interface Overrides<Given = Values> extends SettingValues, Pick<ImportHints, 'depth' | 'disparity'> {
  readonly estimate?: string
  readonly estimateOptions?: Given
  readonly methodOptions?: Given
}

/** A method or a depth source. */
export interface Configurable {
  readonly name: string
  readonly summary: string
  readonly options: z.ZodObject
}

/** How a front end writes the options of a method or a depth source, and how its errors spell its own. */
export interface Dialect<Given> {
  /** `title` starts a sentence about the owner. */
  valuesOf(given: Given, owner: Configurable, title: string): Values
  readonly trackAndEstimate: string
  readonly nothingEstimated: string
}

/** For values that come from a project, which may hold options of a later version. */
export const STORED: Dialect<Values> = {
  valuesOf: (given) => given,
  trackAndEstimate: 'Give a depth track or estimate, not both.',
  nothingEstimated: 'estimateOptions applies only to estimated depth. Name its source too.',
}

const entries = Object.entries(settings) as [keyof SettingValues, Setting][]

/** Returns a changed copy. The limits of a method's or a source's options are checked when the work starts, as a file's are. */
export function withOverrides<Given>(original: Project, overrides: Overrides<Given>, dialect: Dialect<Given>): Project {
  let project = withEstimate(original, overrides, dialect)
  for (const [name, { change }] of entries)
    if (overrides[name] !== undefined) project = { ...project, ...change(project, overrides[name]) }
  return withMethodOptions(project, overrides, dialect)
}

/** What the loose clips of a batch take from a project. */
export function inheritedFrom(project: Project): Overrides {
  return {
    ...Object.fromEntries(entries.map(([name, { inherit }]) => [name, inherit?.(project)])),
    methodOptions: project.methodOptions[project.method],
  }
}

function withEstimate<Given>(original: Project, overrides: Overrides<Given>, dialect: Dialect<Given>): Project {
  const { estimate, estimateOptions, depth, disparity } = overrides
  if (!estimate && !estimateOptions) return original
  if (estimate && (depth ?? disparity)) throw new InputError(dialect.trackAndEstimate)
  const project = { ...original, cameras: structuredClone(original.cameras) }
  const name = estimate ?? estimateInEffect(project.cameras, sourceCamera(project.cameras, project.view))?.source
  if (!name) throw new InputError(dialect.nothingEstimated)
  const source = depthSourceNamed(name)
  const { options } = chooseDepthSource(project, source.name)
  if (estimateOptions) Object.assign(options, dialect.valuesOf(estimateOptions, source, `The depth source ${name}`))
  return project
}

function withMethodOptions<Given>(project: Project, overrides: Overrides<Given>, dialect: Dialect<Given>): Project {
  if (!overrides.methodOptions) return project
  const { method, methodOptions } = project
  const given = dialect.valuesOf(overrides.methodOptions, fillerNamed(method), `The method ${method}`)
  return { ...project, methodOptions: { ...methodOptions, [method]: { ...methodOptions[method], ...given } } }
}
