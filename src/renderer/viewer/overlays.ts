import type { MaskName } from '../../contract/ipc/requests/picture'
import { PixelState } from '../../core/pipeline/view'
import { Front } from '../../core/segmentation/fill-front'
import type { Choice } from '../controls/choice'
import type { Tint } from '../picture/cell'

export interface LegendEntry {
  readonly label: string
  /** A CSS background. */
  readonly paint: string
}

export interface Overlay extends Choice {
  /** Over the synthesised eye. */
  readonly mask?: MaskName
  readonly sourceMask?: MaskName
  /** Whether `mask` depends on the method. */
  readonly ofMethod?: boolean
  readonly tint?: Tint
  readonly legend: readonly LegendEntry[]
}

type Look = Pick<Overlay, 'tint' | 'legend'>

// Told apart with any kind of colour blindness.
const [MAGENTA, BLUE, ORANGE, YELLOW] = ['#ff2fd0', '#2f9bff', '#ff8a1f', '#ffe94a']

const channelsOf = (colour: string): number[] =>
  [1, 3, 5].map((at: number): number => parseInt(colour.slice(at, at + 2), 16))

function classes(opacity: number, entries: [code: number, colour: string, label: string][], outline = false): Look {
  const palette = new Uint8Array(256 * 4)
  for (const [code, colour] of entries) palette.set([...channelsOf(colour), opacity * 255], code * 4)
  const legend = entries.map(([, paint, label]: [number, string, string]): LegendEntry => ({ label, paint }))
  return { tint: { palette, outline }, legend }
}

function ramp(opacity: number, stops: string[], label: string): Look {
  const palette = new Uint8Array(256 * 4)
  for (let code = 1; code < 256; code++) {
    const place = (code / 256) * (stops.length - 1)
    const [from, to] = stops.slice(Math.floor(place)).map(channelsOf)
    const colour = from.map((level: number, channel: number): number => level + (to[channel] - level) * (place % 1))
    palette.set([...colour, opacity * 255], code * 4)
  }
  return { tint: { palette, outline: false }, legend: [{ label, paint: `linear-gradient(to right, ${stops.join()})` }] }
}

export const overlays: readonly Overlay[] = [
  { value: 'none', label: 'No overlay', legend: [] },
  { value: 'outline', label: 'Hole outline', mask: 'holes', ...classes(1, [[1, YELLOW, 'Edge of a hole']], true) },
  { value: 'unfilled', label: 'Holes unfilled', mask: 'holes', ...classes(1, [[1, MAGENTA, 'Hole']]) },
  {
    value: 'provenance',
    label: 'Seen against invented',
    mask: 'state',
    ofMethod: true,
    ...classes(0.6, [
      [PixelState.Seen, BLUE, 'Seen in another frame'],
      [PixelState.Invented, ORANGE, 'Invented'],
    ]),
  },
  {
    value: 'confidence',
    label: 'Confidence',
    mask: 'confidence',
    ofMethod: true,
    ...ramp(0.85, [MAGENTA, ORANGE, YELLOW, BLUE], 'Guessed to certain'),
  },
  {
    value: 'depth',
    label: 'Depth',
    mask: 'depth',
    sourceMask: 'source-depth',
    ofMethod: true,
    ...ramp(1, ['#140b34', '#65156e', '#bc3754', '#f57d15', '#fcf3a0'], 'Far to near'),
  },
  {
    value: 'front',
    label: 'Fill front',
    mask: 'front',
    ...classes(1, [
      [Front.Foreground, ORANGE, 'Foreground'],
      [Front.Background, BLUE, 'Background'],
    ]),
  },
  {
    value: 'samples',
    label: 'Sample space',
    mask: 'samples',
    ...classes(0.45, [[1, BLUE, 'Patches may come from here']]),
  },
  {
    value: 'probability',
    label: 'Walker’s probability',
    mask: 'probability',
    ...ramp(0.75, [ORANGE, '#f2f2f2', BLUE], 'Foreground to background'),
  },
]
