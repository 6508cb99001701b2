// The settings of a project that a flag, a library option or an export may override, one entry each.
import { z } from 'zod'
import { outlineControls, withControl, type OutlineControl } from '../../contract/outlines'
import { frameRangeSchema, rateSchema, viewSchema, type Project } from '../../contract/project'
import { DEFAULT_METHOD, fillerNamed, fillers } from '../../core/fill/fillers/registry'
import { layoutNamed } from '../../core/output/layout/registry'

/** It is spelt as the setting's name, with hyphens. */
export interface Flag {
  /** Its heading in the help. */
  readonly group: 'Input' | 'Depth' | 'Outline' | 'View' | 'Method' | 'Output'
  readonly help: string
  /** What the help calls its value. A switch has none. */
  readonly value?: string
  /** The help of a switch's `--no-` form, if it has one. */
  readonly off?: string
}

export interface Setting<Schema extends z.ZodType = z.ZodType> {
  readonly schema: Schema
  readonly flag?: Flag
  /** The fields of the project that the value replaces. */
  change(project: Project, value: z.output<Schema>): Partial<Project>
  /** What the loose clips of a batch take from the project that is open in the window. */
  inherit?(project: Project): z.output<Schema> | undefined
}

function setting<Schema extends z.ZodType>(entry: Setting<Schema>): Setting<Schema> {
  return entry
}

/** In place of a number: the value is judged from the footage, whatever the project says. */
export const AUTO = 'auto'

function outlineSetting(
  control: OutlineControl,
  unit: string,
  help: string,
): Setting<z.ZodUnion<readonly [z.ZodNumber, z.ZodLiteral<typeof AUTO>]>> {
  const limits = outlineControls[control]
  const span = `${limits.minValue} to ${limits.maxValue}`
  return {
    schema: z.union([limits, z.literal(AUTO)], `Give a number of ${unit} from ${span}, or "${AUTO}"`),
    flag: { group: 'Outline', value: unit, help: `${help}: ${span}, or ${AUTO} (default: ${AUTO})` },
    change: ({ outlines }, value) => ({ outlines: withControl(outlines, control, value === AUTO ? null : value) }),
    inherit: ({ outlines }) => outlines?.[control] ?? undefined,
  }
}

const { strength, convergence, split, keys } = viewSchema.shape

/** Each is also an option of the library's `open`, whose published type the compiler holds to this list. */
export const clipSettings = {
  rate: setting({
    schema: rateSchema,
    flag: {
      group: 'Input',
      value: 'fps',
      help: "frames a second, such as 25 or 30000/1001 (default: the picture's own)",
    },
    change: (_, rate) => ({ rate }),
  }),
  strength: setting({
    schema: strength.unwrap().unwrap(),
    flag: {
      group: 'View',
      value: 'percent',
      help: 'how deep the scene looks: the range of disparity, in percent of the width; 0 moves nothing',
    },
    change: ({ view }, strength) => ({ view: { ...view, strength } }),
    inherit: ({ view }) => view.strength ?? undefined,
  }),
  convergence: setting({
    schema: convergence.unwrap().unwrap(),
    flag: { group: 'View', value: '0..1', help: 'the depth that lies on the screen, from 0 (farthest) to 1 (nearest)' },
    change: ({ view }, convergence) => ({ view: { ...view, convergence } }),
    inherit: ({ view }) => view.convergence ?? undefined,
  }),
  split: setting({
    schema: split.unwrap(),
    flag: {
      group: 'View',
      help: 'move both eyes half the way, which halves the holes',
      off: 'keep the source as one eye, whatever the project says',
    },
    change: ({ view }, split) => ({ view: { ...view, split } }),
    inherit: ({ view }) => view.split,
  }),
  growForeground: outlineSetting(
    'grow',
    'pixels',
    'how far near objects grow, so that their blurred rim moves with them',
  ),
  edgeSoftness: outlineSetting('softness', 'pixels', 'the width over which an outline fades into the background'),
  depthSmoothing: outlineSetting(
    'smoothing',
    'pixels',
    'the radius over which noise and terraces in depth are smoothed',
  ),
  steadiness: outlineSetting('steadiness', 'frames', 'how many frames each way depth is steadied over'),
}

/** The library takes these with each call on a clip, or not at all. */
const taskSettings = {
  frames: setting({
    schema: frameRangeSchema,
    flag: { group: 'Input', value: 'A-B', help: 'only frames A to B, counted from 0; or one frame' },
    change: (_, range) => ({ range }),
  }),
  method: setting({
    schema: z.string().min(1),
    flag: {
      group: 'Method',
      value: 'name',
      help: `how holes are filled: ${fillers.map(({ name }) => name).join(', ')} (default: ${DEFAULT_METHOD})`,
    },
    change: (_, name) => ({ method: fillerNamed(name).name }),
    inherit: ({ method }) => method,
  }),
  layout: setting({
    schema: z.string().min(1),
    flag: {
      group: 'Output',
      value: 'name',
      help: 'how the eyes are arranged: sbs, half-sbs, tb, anaglyph, view and more (default: sbs)',
    },
    change: (_, name) => ({ layout: layoutNamed(name).name }),
  }),
  keys: setting({ schema: keys.unwrap(), change: ({ view }, keys) => ({ view: { ...view, keys } }) }),
}

export const settings = { ...taskSettings, ...clipSettings }

type Shape<Table extends Record<string, Setting>> = { [Name in keyof Table]: Table[Name]['schema'] }

export function shapeOf<Table extends Record<string, Setting>>(table: Table): Shape<Table> {
  return Object.fromEntries(Object.entries(table).map(([name, { schema }]) => [name, schema])) as Shape<Table>
}
