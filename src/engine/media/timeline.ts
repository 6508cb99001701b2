// Turns a video's packets into frame times and a rate.
import type { Rate } from '../../contract/project'
import type { Packet, PacketList, ProbedStream } from './ffprobe'
import type { Timeline } from './track-info'

const FALLBACK_RATE: Rate = { numerator: 25, denominator: 1 }

export function parseRatio(text: string | undefined): Rate | undefined {
  const [numerator, denominator] = (text ?? '').split(/[/:]/).map(Number)
  return numerator > 0 && denominator > 0 ? { numerator, denominator } : undefined
}

export function buildTimeline(stream: ProbedStream, list: PacketList): { timeline: Timeline; rate: Rate } {
  const declared = [stream.r_frame_rate, stream.avg_frame_rate].flatMap(
    (text?: string): Rate | [] => parseRatio(text) ?? [],
  )
  const packets = decodablePackets(list)
  const timeOf = ({ shown, decoded }: Packet): number => (Number.isNaN(shown) && !stream.has_b_frames ? decoded : shown)
  const ticks = packets.map(timeOf).sort((a: number, b: number): number => a - b)
  const timeBase = parseRatio(stream.time_base)
  if (!timeBase || ticks.some((tick: number, at: number): boolean => Number.isNaN(tick) || tick === ticks[at - 1])) {
    const rate = declared.at(-1) ?? FALLBACK_RATE
    const start = Math.round((Number(stream.start_time) || 0) / periodOf(rate))
    const counted = packets.map((_: Packet, frame: number): number => start + frame)
    return { rate, timeline: { secondsPerTick: periodOf(rate), ticks: counted, keyFrames: [], variable: false } }
  }
  const secondsPerTick = timeBase.numerator / timeBase.denominator
  // Reordered frames may be missing from just before the last ones of a file that is cut short.
  const lastDecoded = packets.at(-1)?.decoded ?? NaN
  while (list.endsEarly && stream.has_b_frames && ticks[ticks.length - 1] > lastDecoded) ticks.pop()
  const keyTicks = new Set(packets.filter((packet: Packet): boolean => packet.isKey).map(timeOf))
  const keyFrames = ticks.flatMap((tick: number, frame: number): number | [] =>
    frame === 0 || keyTicks.has(tick) ? frame : [],
  )
  const seconds = ticks.map((tick: number): number => (tick - ticks[0]) * secondsPerTick)
  const steady = [...declared.flatMap(standardRateNear), ...declared].find((rate: Rate): boolean =>
    keepsTo(seconds, rate),
  )
  const rate = steady ?? meanRate(seconds)
  return { rate, timeline: { secondsPerTick, ticks, keyFrames, variable: !steady && ticks.length > 1 } }
}

/** A recording may begin between key frames, and the last packet of a file that is cut short may be partial. */
function decodablePackets({ packets, endsEarly }: PacketList): Packet[] {
  const firstKey = Math.max(
    0,
    packets.findIndex((packet: Packet): boolean => packet.isKey),
  )
  return packets
    .slice(firstKey, endsEarly ? -1 : undefined)
    .filter((packet: Packet): boolean => !packet.isHidden && !(packet.shown < packets[firstKey].shown))
}

function periodOf({ numerator, denominator }: Rate): number {
  return denominator / numerator
}

/** Millisecond timestamps turn 60000/1001 into such things as 19001/317. */
function standardRateNear(rate: Rate): Rate | [] {
  const ntsc = { numerator: Math.round(1.001 / periodOf(rate)) * 1000, denominator: 1001 }
  return Math.abs(periodOf(ntsc) / periodOf(rate) - 1) < 1e-5 ? ntsc : []
}

function keepsTo(seconds: readonly number[], rate: Rate): boolean {
  const period = periodOf(rate)
  return seconds.every((time: number, frame: number): boolean => Math.abs(time - frame * period) < period / 4)
}

function meanRate(seconds: readonly number[]): Rate {
  if (seconds.length < 2) return FALLBACK_RATE
  const thousandths = Math.max(1, Math.round((1000 * (seconds.length - 1)) / seconds[seconds.length - 1]))
  return thousandths % 1000 === 0
    ? { numerator: thousandths / 1000, denominator: 1 }
    : { numerator: thousandths, denominator: 1000 }
}
