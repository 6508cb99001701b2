// The one notion of identity. A key is a digest of whatever a subject holds, so no field can be left out by mistake.
import { sha256 } from '@noble/hashes/sha2.js'
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js'

/** Inclusive. */
export interface FrameSpan {
  readonly first: number
  readonly last: number
}

/** `media` stands for the frames of the files. */
export type TimelineName = 'media' | 'edits' | 'view' | 'touchUps'

/** The frames at which each timeline was read. */
export type Reads = Readonly<Partial<Record<TimelineName, FrameSpan>>>

/** A setting that changes through the clip. A key covers only the frames at which it was read. */
export abstract class Timeline {
  abstract readonly name: TimelineName
  /** What may be read without naming a frame. */
  readonly constant?: unknown
  /** What bears on these frames, in a form that changes elsewhere leave as it is. */
  abstract during(span: FrameSpan): unknown
  /** What bears on any frame. */
  abstract throughout(): unknown
}

interface Digest {
  /** Of all but the timelines. */
  readonly constant: string
  readonly timelines: readonly Timeline[]
  whole?: string
}

const HASH_LENGTH = 24
const LONGEST_UNHASHED = 80
const digests = new WeakMap<object, Digest>()

/**
 * Equal for two subjects that hold the same. With `reads`, their timelines need agree only there.
 * A subject is plain data that is never changed. Its functions do not count, so a reader holds a `key` too.
 */
export function keyOf(subject: unknown, reads?: Reads): string {
  const digest = digestOf(subject)
  const withTimelines = (keyOfTimeline: (timeline: Timeline) => string): string =>
    shortened([digest.constant, ...digest.timelines.map(keyOfTimeline)].join(' '))
  if (digest.timelines.length === 0) return digest.constant
  if (!reads) return (digest.whole ??= withTimelines((timeline: Timeline): string => keyOf(timeline.throughout())))
  return withTimelines((timeline: Timeline): string => {
    const span = reads[timeline.name]
    return span ? keyOf(timeline.during(span), reads) : ''
  })
}

/** The part of a key that is the same at every frame. */
export function constantKeyOf(subject: unknown): string {
  return digestOf(subject).constant
}

export function mergedReads(...all: readonly Reads[]): Reads {
  const merged: Partial<Record<TimelineName, FrameSpan>> = {}
  for (const reads of all) {
    for (const [name, { first, last }] of Object.entries(reads) as [TimelineName, FrameSpan][]) {
      const known = merged[name]
      merged[name] = { first: Math.min(first, known?.first ?? first), last: Math.max(last, known?.last ?? last) }
    }
  }
  return merged
}

/** Every timeline, over these frames. */
export function readsOver(span: FrameSpan): Required<Reads> {
  return { media: span, edits: span, view: span, touchUps: span }
}

function shortened(text: string): string {
  return text.length > LONGEST_UNHASHED ? `#${bytesToHex(sha256(utf8ToBytes(text))).slice(0, HASH_LENGTH)}` : text
}

function digestOf(value: unknown): Digest {
  if (typeof value !== 'object' || value === null)
    return { constant: shortened(typeof value === 'string' ? JSON.stringify(value) : String(value)), timelines: [] }
  let digest = digests.get(value)
  if (!digest) digests.set(value, (digest = digestOfMembers(value)))
  return digest
}

function digestOfMembers(value: object): Digest {
  if (value instanceof Timeline) return { constant: `${value.name}(${keyOf(value.constant)})`, timelines: [value] }
  const timelines: Timeline[] = []
  const textOf = (member: unknown): string => {
    if (typeof member === 'number') return String(member)
    const digest = digestOf(member)
    timelines.push(...digest.timelines)
    return digest.constant
  }
  if (Array.isArray(value)) return { constant: shortened(`[${value.map(textOf).join()}]`), timelines }
  if (Object.prototype.toString.call(value) !== '[object Object]')
    throw new Error(`A ${value.constructor.name} cannot be part of a key.`)
  // Sorted, because an object that has been through a schema or a queue has its fields in another order.
  const fields = Object.entries(value)
    .filter(([, member]: [string, unknown]): boolean => member !== undefined && typeof member !== 'function')
    .sort(([a]: [string, unknown], [b]: [string, unknown]): number => (a < b ? -1 : 1))
    .map(([name, member]: [string, unknown]): string => `${JSON.stringify(name)}:${textOf(member)}`)
  return { constant: shortened(`{${fields.join()}}`), timelines }
}
