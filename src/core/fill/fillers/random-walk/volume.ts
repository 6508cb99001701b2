import type { LabPicture } from '../../../base/picture/lab'
import type { WarpedView } from '../../../base/picture/view'
import { pointerTo, type Pointer } from '../../../base/runtime/kernels'
import { tableFrom, tableOf, type Table } from '../../../base/runtime/structs'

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
  private readonly labPointers: readonly Pointer<Uint32Array>[]
  private readonly labs: Table<Uint32Array>
  private readonly disparities: Table<Float32Array>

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
    this.labPointers = this.padded.map(({ lab }) => pointerTo(lab))
    this.labs = tableOf(this.labPointers)
    this.disparities = tableOf(this.padded.map(({ view }) => view.disparity))
  }

  at(time: number): VolumeFrame {
    return this.padded[time + this.reach + this.patchReach]
  }

  labAddress(time: number): Pointer<Uint32Array> {
    return this.labPointers[time + this.reach + this.patchReach]
  }

  /** The frames of a space-time patch centred at `time`. */
  patchFrames(time: number): readonly VolumeFrame[] {
    return this.padded.slice(time + this.reach, time + this.reach + 2 * this.patchReach + 1)
  }

  /** The same frames as the kernels take them. */
  patchLabs(time: number): Table<Uint32Array> {
    return tableFrom(this.labs, time + this.reach)
  }

  patchDisparities(time: number): Table<Float32Array> {
    return tableFrom(this.disparities, time + this.reach)
  }
}
