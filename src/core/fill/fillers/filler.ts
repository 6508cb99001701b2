import type { z } from 'zod'
import type { Stage } from '../../graph/stage'
import type { FilledView } from '../../base/picture/view'

export type FillerOptions = Record<string, unknown>

/** A hole-filling method. Flags and panel controls are made from its schema. */
export interface Filler<Options extends FillerOptions = FillerOptions> {
  /** As `--method` takes it. */
  readonly name: string
  readonly label: string
  readonly summary: string
  /**
   * A flat object of numbers, booleans and enums. Each has a default, numbers have limits,
   * and `.meta({ title, description, unit })` describes it.
   */
  readonly options: z.ZodObject & z.ZodType<Options>
  /** Whether it runs a neural model, which the user must install first. */
  readonly needsModel?: boolean
  /** For a user's own filler, a hash of its code. The version stands for that of the others. */
  readonly fingerprint?: string
  /** Its parameters are the parsed options. */
  readonly stage: Stage<Options, FilledView>
}
