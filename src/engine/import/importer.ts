import type { Project, Target } from '../../contract/project'
import type { InputLayout } from '../../core/depth/input/input-layout'
import type { Size } from '../../core/base/picture/plane'

/** What the user adds to, or corrects in, what the files say. Depth applies to the source camera. */
export interface ImportHints {
  readonly inputLayout?: InputLayout
  /** From the order that was recognised or saved. */
  readonly swapEyes?: boolean
  readonly disparity?: string
  readonly disparityRight?: string
  readonly disparityScale?: number
  readonly depth?: string
  /** Makes the depth a distance: stored value / this. */
  readonly depthScale?: number
  readonly invertDepth?: boolean
  /** The depths of white and black in calibrated depth tracks. */
  readonly near?: number
  readonly far?: number
  /** Of raw .yuv tracks. */
  readonly size?: Size
  readonly from?: readonly string[]
  readonly to?: Target
  /** The user sees the result and can correct it, so a fact that the files lack is guessed rather than demanded. */
  readonly mayGuess?: boolean
}

export interface Imported {
  readonly project: Project
  /** Whatever the files left open and we decided, one sentence each. */
  readonly assumptions: string[]
  /** Where it can say more than the importer's own. */
  readonly format?: string
}

/** One kind of input. Paths are absolute. */
export interface Importer {
  /** In users' words. */
  readonly format: string
  recognises(paths: readonly string[]): boolean | Promise<boolean>
  read(paths: readonly string[], hints: ImportHints): Promise<Imported>
}
