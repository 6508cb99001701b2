import type { Picture, Size } from '../picture/plane'

/** Of one size and bit depth. `view` is whichever of the two was synthesised. */
export interface Eyes {
  readonly left: Picture
  readonly right: Picture
  readonly view: Picture
}

/** A way to put the eyes into one picture. */
export interface Layout {
  /** As `--layout` takes it. */
  readonly name: string
  readonly label: string
  size(eye: Size): Size
  /** Runs inside `scoped`. It may return one of the eyes. */
  arrange(eyes: Eyes): Picture
}
