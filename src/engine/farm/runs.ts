/** Chunks are grouped only while that leaves enough jobs to keep a large farm evenly busy. */
const ENOUGH_JOBS = 128
const LONGEST_RUN = 4

export interface Run {
  readonly chunk: number
  readonly count: number
}

/** Neighbouring chunks as one job, which analyses the frames around them once. `chunks` ascend. */
export function runsOf(chunks: readonly number[]): Run[] {
  const longest = Math.min(Math.floor(chunks.length / ENOUGH_JOBS), LONGEST_RUN)
  const runs: { chunk: number; count: number }[] = []
  for (const chunk of chunks) {
    const last = runs.at(-1)
    if (last && last.count < longest && last.chunk + last.count === chunk) last.count++
    else runs.push({ chunk, count: 1 })
  }
  return runs
}
