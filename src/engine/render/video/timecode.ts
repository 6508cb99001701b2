import type { Rate } from '../../../contract/project'

/** The SMPTE timecode `frames` later. Undefined if it is none, or the rate has none. A `;` marks drop-frame counting. */
export function timecodeAfter(timecode: string, frames: number, { numerator, denominator }: Rate): string | undefined {
  const match = /^(\d\d):(\d\d):(\d\d)([:;])(\d\d)$/.exec(timecode)
  const nominal = Math.round(numerator / denominator)
  if (!match || ![24, 25, 30, 48, 50, 60].includes(nominal)) return undefined
  // Every minute but each tenth skips this many numbers.
  const skipped = match[4] === ';' ? nominal / 15 : 0
  if (!Number.isInteger(skipped)) return undefined
  const countAt = (minutes: number): number => minutes * 60 * nominal - skipped * (minutes - Math.floor(minutes / 10))
  const count =
    countAt(60 * Number(match[1]) + Number(match[2])) + Number(match[3]) * nominal + Number(match[5]) + frames
  let minutes = Math.floor(count / (60 * nominal))
  while (countAt(minutes + 1) + ((minutes + 1) % 10 === 0 ? 0 : skipped) <= count) minutes++
  const rest = count - countAt(minutes)
  const [hh, mm, ss, ff] = [(minutes / 60) % 24, minutes % 60, rest / nominal, rest % nominal].map(
    (part: number): string => String(Math.floor(part)).padStart(2, '0'),
  )
  return `${hh}:${mm}:${ss}${match[4]}${ff}`
}
