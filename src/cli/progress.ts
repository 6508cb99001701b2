// Progress on standard error: a bar on a terminal, and an occasional line in a log.
import type { RenderProgress } from '../engine/render/render-project'

interface Output {
  readonly isTTY?: boolean
  readonly columns?: number
  write(text: string): unknown
}

export interface ProgressDisplay {
  readonly update: (progress: RenderProgress) => void
  /** Ends the bar's line, so that whatever follows starts on its own. */
  readonly finish: () => void
}

const BAR_WIDTH = 24

export function progressDisplay(output: Output = process.stderr): ProgressDisplay {
  const interval = output.isTTY ? 0.1 : 5
  let shownAt = -Infinity
  let lineIsOpen = false
  return {
    update(progress: RenderProgress): void {
      const { done, total, seconds } = progress
      if (done < total && seconds - shownAt < interval) return
      shownAt = seconds
      if (!output.isTTY) return void output.write(`${describeProgress(progress)}\n`)
      const bar = '█'.repeat(Math.floor((BAR_WIDTH * done) / total)).padEnd(BAR_WIDTH, '░')
      output.write(`\r${`${bar} ${describeProgress(progress)}`.slice(0, (output.columns || 80) - 1)}\x1b[K`)
      lineIsOpen = true
    },
    finish(): void {
      if (lineIsOpen) output.write('\n')
      lineIsOpen = false
    },
  }
}

function describeProgress({ done, total, seconds, kept = 0 }: RenderProgress): string {
  const count = `${done}/${total} frames`
  if (done === kept) return count
  const speed = (done - kept) / seconds
  const time = done === total ? `${clock(seconds)} in all` : `${clock((total - done) / speed)} left`
  return `${count}, ${speed.toFixed(speed < 1 ? 2 : 1)} fps, ${time}`
}

function clock(seconds: number): string {
  const whole = Math.round(seconds)
  const [hours, minutes] = [Math.floor(whole / 3600), Math.floor(whole / 60) % 60]
  const padded = (value: number): string => String(value).padStart(2, '0')
  return `${hours > 0 ? `${hours}:${padded(minutes)}` : minutes}:${padded(whole % 60)}`
}
