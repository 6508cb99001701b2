// Which of an OpenEXR file's channels are an eye's colour and its depth.
import { InputError } from '../../../core/base/input-error'
import type { Channel, Part } from './header'

export type Eye = 'left' | 'right'

export interface Selection {
  readonly part: Part
  /** R, G and B, or one. */
  readonly channels: readonly Channel[]
}

interface Placed {
  readonly part: Part
  readonly channel: Channel
  readonly eye?: Eye
  readonly layer: string
  /** The last part of the name, in lower case. */
  readonly role: string
}

const MAIN_LAYER = /(^|\.)(rgba?|combined|beauty|colou?r)$/i

function eyeNamed(view: string | undefined): Eye | undefined {
  return /^l(eft)?$/i.test(view ?? '') ? 'left' : /^r(ight)?$/i.test(view ?? '') ? 'right' : undefined
}

function placed(parts: readonly Part[]): Placed[] {
  return parts.flatMap((part: Part): Placed[] =>
    (part.isDeep ? [] : part.channels).map((channel: Channel): Placed => {
      const words = channel.name.split('.')
      const role = words.pop()!.toLowerCase()
      const view = part.views.includes(words.at(-1)!) ? words.pop() : part.views[0]
      return { part, channel, eye: eyeNamed(view), layer: words.join('.'), role }
    }),
  )
}

/** Without an eye: the left one, or else any. */
function ofEye(parts: readonly Part[], eye: Eye | undefined): Placed[] {
  const all = placed(parts)
  const own = all.filter((each: Placed): boolean => each.eye === (eye ?? 'left'))
  return eye || own.length > 0 ? own : all
}

function colourOf(parts: readonly Part[], eye: Eye | undefined): Selection | undefined {
  const own = ofEye(parts, eye)
  const rank = ({ layer }: Placed): number => (layer === '' ? 0 : MAIN_LAYER.test(layer) ? 1 : 2)
  const reds = own.filter(({ role }: Placed): boolean => /^r(ed)?$/.test(role))
  for (const red of reds.sort((a: Placed, b: Placed): number => rank(a) - rank(b))) {
    const [green, blue] = [/^g(reen)?$/, /^b(lue)?$/].map((role: RegExp): Placed | undefined =>
      own.find(
        (each: Placed): boolean =>
          each.part === red.part && each.eye === red.eye && each.layer === red.layer && role.test(each.role),
      ),
    )
    if (green && blue) return { part: red.part, channels: [red.channel, green.channel, blue.channel] }
  }
  const grey =
    own.find(({ channel }: Placed): boolean => /(^|\.)Y$/.test(channel.name)) ?? (own[1] ? undefined : own[0])
  return grey && { part: grey.part, channels: [grey.channel] }
}

export function hasBothEyes(parts: readonly Part[]): boolean {
  return Boolean(colourOf(parts, 'left') && colourOf(parts, 'right'))
}

/** The name of the channel that holds distance from the camera, if there is one. */
export function distanceChannel(parts: readonly Part[], eye?: Eye): string | undefined {
  const isDistance = ({ role, layer }: Placed): boolean => role === 'z' && /^$|depth$/i.test(layer)
  return ofEye(parts, hasBothEyes(parts) ? eye : undefined).find(isDistance)?.channel.name
}

export function hasChannel(parts: readonly Part[], name: string): boolean {
  return placed(parts).some(({ channel }: Placed): boolean => channel.name === name)
}

export function selectChannels(
  parts: readonly Part[],
  path: string,
  { eye, channel: name }: { readonly eye?: Eye; readonly channel?: string },
): Selection {
  const all = placed(parts)
  const named = all.filter(({ channel }: Placed): boolean => channel.name === name)
  const one = named.find((each: Placed): boolean => each.eye === (eye ?? 'left')) ?? named[0]
  const found = name === undefined ? colourOf(parts, eye) : one && { part: one.part, channels: [one.channel] }
  if (found) return found
  if (all.length === 0) throw new InputError(`${path} holds deep pixels or no channel. Export it as a flat picture.`)
  const wanted = name === undefined ? `colour${eye ? ` for the ${eye} eye` : ''}` : `channel ${name}`
  const names = all.slice(0, 12).map(({ channel }: Placed): string => channel.name)
  throw new InputError(`${path} has no ${wanted}. Its channels are ${names.join(', ')}${all[12] ? ' and more' : ''}.`)
}
