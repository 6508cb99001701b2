import { NO_PLACE } from '../../completion/patch-match'
import { address, isDeep, type FloatPlane, type Picture } from '../../picture/plane'
import { allocateFilled, allocateFrom } from '../../runtime/heap'
import { kernels } from '../../runtime/memory'
import type { LevelEye } from './level'

/** The votes of one round on one target eye. Make it inside `scoped`. */
export class Tally {
  /** Where the kernels find it. */
  readonly address: number
  private readonly sums: Float32Array
  private readonly winners?: Int32Array

  constructor(
    private readonly eye: LevelEye,
    keepsWinners: boolean,
  ) {
    const count = eye.width * eye.height
    this.sums = allocateFilled(Float32Array, 4 * count)
    this.winners = keepsWinners ? allocateFilled(Int32Array, count, NO_PLACE) : undefined
    const heaviest = keepsWinners ? allocateFilled(Float32Array, count).byteOffset : 0
    this.address = allocateFrom(Uint32Array, [this.sums.byteOffset, heaviest, this.winners?.byteOffset ?? 0]).byteOffset
  }

  /** Paints the free pixels. If winners are kept, each takes the depth of its heaviest vote, since a mean would blur steps. */
  resolve(guide: Picture, pull: number, sourceDepth: FloatPlane): void {
    const { eye, sums, winners = [] } = this
    const { picture, marked, depth } = eye
    // prettier-ignore
    kernels().pairSynthesisResolve(sums.byteOffset, address(marked), marked.data.length, address(guide), pull,
      address(picture), isDeep(picture))
    for (let index = 0; index < winners.length; index++)
      if (marked.data[index] && winners[index] !== NO_PLACE) depth.data[index] = sourceDepth.data[winners[index]]
  }
}
