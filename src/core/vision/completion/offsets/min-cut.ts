/** The cheapest way to give each node a yes or a no, where links charge for disagreeing. Dinic's maximum flow. */
export class MinCut {
  /** What a yes costs more than a no, for each node. */
  readonly extra: Float64Array
  /** For link k, entry 2k is paid if its first node says no and its second yes, and entry 2k + 1 the other way round. */
  readonly capacities: Float64Array
  private readonly firstArc: Int32Array
  private readonly nextArc: Int32Array
  private readonly cursors: Int32Array
  private readonly depths: Int32Array
  private readonly queue: Int32Array

  /** `ends` lists the two nodes of each link. */
  constructor(
    nodeCount: number,
    private readonly ends: Int32Array,
  ) {
    this.extra = new Float64Array(nodeCount)
    this.capacities = new Float64Array(ends.length)
    this.firstArc = new Int32Array(nodeCount).fill(-1)
    this.nextArc = new Int32Array(ends.length)
    ;[this.cursors, this.depths, this.queue] = [0, 1, 2].map((): Int32Array => new Int32Array(nodeCount))
    for (let arc = 0; arc < ends.length; arc++) {
      this.nextArc[arc] = this.firstArc[ends[arc]]
      this.firstArc[ends[arc]] = arc
    }
  }

  /** Uses up `extra` and `capacities`. */
  solve(): void {
    const { extra } = this
    while (this.measureDepths()) {
      this.cursors.set(this.firstArc)
      for (let node = 0; node < extra.length; node++) if (extra[node] > 0) extra[node] -= this.push(node, extra[node])
    }
  }

  /** Ties go to no. */
  saysYes(node: number): boolean {
    return this.depths[node] >= 0
  }

  /** How many arcs with room lie between each node and one that wants a yes. Returns whether flow can still get there. */
  private measureDepths(): boolean {
    const { extra, capacities, ends, depths, queue, firstArc, nextArc } = this
    let [length, canFlow] = [0, false]
    for (let node = 0; node < extra.length; node++) {
      depths[node] = extra[node] < 0 ? 0 : -1
      if (extra[node] < 0) queue[length++] = node
    }
    for (let at = 0; at < length; at++) {
      for (let arc = firstArc[queue[at]]; arc >= 0; arc = nextArc[arc]) {
        const other = ends[arc ^ 1]
        if (depths[other] >= 0 || capacities[arc ^ 1] <= 0) continue
        depths[other] = depths[queue[at]] + 1
        queue[length++] = other
        canFlow ||= extra[other] > 0
      }
    }
    return canFlow
  }

  /** Sends up to `most` down the depths, and returns how much arrived. */
  private push(node: number, most: number): number {
    const { extra, capacities, ends, depths, cursors } = this
    if (depths[node] <= 0) {
      const taken = depths[node] === 0 ? Math.min(most, -extra[node]) : 0
      extra[node] += taken
      return taken
    }
    let sent = 0
    for (; cursors[node] >= 0; cursors[node] = this.nextArc[cursors[node]]) {
      const arc = cursors[node]
      if (capacities[arc] <= 0 || depths[ends[arc ^ 1]] !== depths[node] - 1) continue
      const flow = this.push(ends[arc ^ 1], Math.min(most - sent, capacities[arc]))
      capacities[arc] -= flow
      capacities[arc ^ 1] += flow
      sent += flow
      if (sent >= most) break
    }
    return sent
  }
}
