import type { LabPicture } from '../../../base/picture/lab'
import { address } from '../../../base/picture/plane'
import type { WarpedView } from '../../../base/picture/view'
import { allocateFrom } from '../../../base/runtime/heap'

export interface VolumeFrame {
  readonly view: WarpedView
  /** Tagged as in tagged-lab.ts. */
  readonly lab: LabPicture
  /** The frame's number less that of the frame being filled. */
  readonly frameOffset: number
}

/** The frames round the one being filled, addressed by time: 0 is that frame. Times past either end repeat the end. */
export class Volume {
  readonly width: number
  readonly height: number
  readonly reach: number
  private readonly padded: readonly VolumeFrame[]
  private readonly labs: Uint32Array
  private readonly disparities: Uint32Array

  /** `frames` has the frame being filled in the middle. */
  constructor(
    frames: readonly VolumeFrame[],
    readonly patchReach: number,
  ) {
    this.width = frames[0].lab.width
    this.height = frames[0].lab.height
    this.reach = frames.length >> 1
    const repeat = (frame: VolumeFrame): VolumeFrame[] => new Array<VolumeFrame>(patchReach).fill(frame)
    this.padded = [...repeat(frames[0]), ...frames, ...repeat(frames[frames.length - 1])]
    this.labs = allocateFrom(
      Uint32Array,
      this.padded.map(({ lab }: VolumeFrame): number => address(lab)),
    )
    this.disparities = allocateFrom(
      Uint32Array,
      this.padded.map(({ view }: VolumeFrame): number => address(view.disparity)),
    )
  }

  at(time: number): VolumeFrame {
    return this.padded[time + this.reach + this.patchReach]
  }

  labAddress(time: number): number {
    return this.labs[time + this.reach + this.patchReach]
  }

  /** The frames of a space-time patch centred at `time`. */
  patchFrames(time: number): readonly VolumeFrame[] {
    return this.padded.slice(time + this.reach, time + this.reach + 2 * this.patchReach + 1)
  }

  /** The same frames as the kernels take them: the address of a list of addresses. */
  patchLabs(time: number): number {
    return this.labs.byteOffset + (time + this.reach) * 4
  }

  patchDisparities(time: number): number {
    return this.disparities.byteOffset + (time + this.reach) * 4
  }
}
