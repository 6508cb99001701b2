// What the application costs with all its processes, ffmpeg's included. It reads /proc, so it needs Linux.
import { readdirSync, readFileSync } from 'node:fs'

const TICK_MS = 10

/** Empty once the process has ended. */
function read(pid: number, file: string): string {
  try {
    return readFileSync(`/proc/${pid}/${file}`, 'utf8')
  } catch {
    return ''
  }
}

/** The fields after the command's name, which may hold spaces. */
const statOf = (pid: number): number[] => (read(pid, 'stat').split(') ').at(-1) ?? '').split(' ').map(Number)
const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0)

function treeOf(root: number): number[] {
  const parents = readdirSync('/proc')
    .map(Number)
    .filter(Number.isInteger)
    .map((pid) => ({ pid, parent: statOf(pid)[1] }))
  const tree = [root]
  for (const member of tree) tree.push(...parents.filter(({ parent }) => parent === member).map(({ pid }) => pid))
  return tree
}

export function cpuMilliseconds(root: number): number {
  return TICK_MS * sum(treeOf(root).flatMap((pid) => statOf(pid).slice(11, 15)))
}

/** Proportional set size, so that shared pages count once. */
export function megabytes(root: number): number {
  return sum(treeOf(root).map((pid) => Number(/^Pss:\s+(\d+)/m.exec(read(pid, 'smaps_rollup'))?.[1] ?? 0))) / 1024
}
