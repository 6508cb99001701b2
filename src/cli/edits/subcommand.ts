import type { Command } from 'commander'
import type { Project } from '../../contract/project'
import type { EditSettings } from '../../core/edit/edit'
import type { CurvePoint } from '../../core/edit/stereosyn/settings'
import type { RenderOptions } from '../render-options'
import type { BudgetFlags } from '../screen-flags'
import type { Length } from './parsers'

export interface EditOptions extends RenderOptions, BudgetFlags, Record<string, unknown> {
  readonly gain?: number
  readonly range?: [number, number]
  readonly curve?: CurvePoint[]
  readonly comfort?: boolean
  readonly width?: Length
  readonly height?: Length
  readonly move?: [number, number]
  readonly mapScale?: number
  readonly mask?: string
  readonly maskRight?: string
  readonly protect?: string
  readonly map?: string
  readonly sample?: string
  readonly brush?: string
  readonly guide?: string
  readonly scribbles?: string
}

export interface Entry {
  readonly settings?: EditSettings
  /** Paths, by the names that the kind knows. */
  readonly tracks?: Readonly<Record<string, string | undefined>>
}

export interface Subcommand {
  readonly name: string
  readonly summary: string
  /** Settings whose flags are made from the kind's schema. */
  readonly plain: readonly string[]
  flags(command: Command): unknown
  /** What to open, where that is not simply what was given. */
  open?(inputs: string[], options: EditOptions): [string[], EditOptions]
  entry(options: EditOptions, project: Project): Entry | Promise<Entry>
}
