import { Term } from '../../../kernels/generated/constants'
import type { BytePlane, Plane } from '../../base/picture/plane'
import { PixelState } from '../../base/picture/view'
import { allocate } from '../../base/runtime/heap'
import { kernels } from '../../base/runtime/kernels'
import { PatchRole, rolesAroundHoles } from './patch-roles'

const DEPTH_BYTE = 0xff000000

/** Exhaustive search of one frame for the patch most like a partly known one. */
export class ExemplarSearch {
  /** Whether the frame has any whole patch. */
  readonly hasSources: boolean
  private readonly roles: BytePlane
  private readonly query: Uint32Array

  /**
   * `features` holds Lab and, as its fourth byte, a depth that is known in holes too. It and `state` may change as
   * holes are filled; only patches that have no hole now are ever found.
   */
  constructor(
    private readonly features: Plane<Uint32Array>,
    private readonly state: BytePlane,
    private readonly radius: number,
    private readonly depthWeight: number,
  ) {
    const side = 2 * radius + 1
    this.roles = rolesAroundHoles([state], radius)
    this.hasSources = this.roles.data.includes(PatchRole.Source)
    this.query = allocate(Uint32Array, side * Math.ceil(side / 4) * Term.Words)
  }

  /** The centre of the best patch within `reach` of (x, y), or -1 if there is none. */
  bestFor(x: number, y: number, reach: number): number {
    const { width, height } = this.features
    return kernels.bestExemplar({
      query: this.query,
      terms: this.packQuery(x, y),
      fourthWeight: this.depthWeight,
      features: this.features,
      roles: this.roles,
      x,
      y,
      left: Math.max(x - reach, 0),
      top: Math.max(y - reach, 0),
      right: Math.min(x + reach, width - 1),
      bottom: Math.min(y + reach, height - 1),
    })
  }

  /** Returns the number of terms. Those with nothing to match are left out. */
  private packQuery(x: number, y: number): number {
    const { query, radius } = this
    const { width, height, data } = this.features
    const holeMask = this.depthWeight > 0 ? DEPTH_BYTE : 0
    const last = Math.min(x + radius, width - 1)
    let terms = 0
    for (let row = Math.max(y - radius, 0); row <= Math.min(y + radius, height - 1); row++) {
      for (let column = Math.max(x - radius, 0); column <= last; column += 4) {
        const [index, term] = [row * width + column, terms * Term.Words]
        let counted = 0
        for (let lane = 0; lane < 4; lane++) {
          const mask = column + lane > last ? 0 : this.state.data[index + lane] === PixelState.Hole ? holeMask : ~0
          query[term + Term.Pixels + lane] = mask && data[index + lane]
          query[term + Term.Mask + lane] = mask
          counted |= mask
        }
        query[term + Term.Offset] = (index - y * width - x) * 4
        if (counted) terms++
      }
    }
    return terms
  }
}
