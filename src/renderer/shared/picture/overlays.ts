import type { MaskName } from '../../../contract/ipc/requests/picture'
import { PROVENANCE } from '../../../core/base/preview/codes'
import { Front } from '../../../core/fill/segmentation/fill-front'
import type { Choice } from '../../base/controls/choice'
import type { Tint } from './cell'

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
  /** Follows the legend. */
  readonly note?: string
}

/** Codes from `first` on run through the stops; a single stop paints a single code. */
interface Band {
  readonly label: string
  readonly stops: readonly string[]
  readonly first?: number
  readonly count?: number
}

// Told apart with any kind of colour blindness.
export const [MAGENTA, BLUE, ORANGE, YELLOW] = ['#ff2fd0', '#2f9bff', '#ff8a1f', '#ffe94a']

const channelsOf = (colour: string): number[] =>
  [1, 3, 5].map((at: number): number => parseInt(colour.slice(at, at + 2), 16))

export function look(style: Tint['style'], opacity: number, ...bands: Band[]): Pick<Overlay, 'tint' | 'legend'> {
  const palette = new Uint8Array(256 * 4)
  for (const { stops, first = 1, count = stops.length > 1 ? 255 : 1 } of bands) {
    for (let step = 0; step < count; step++) {
      const place = (step / count) * (stops.length - 1)
      const [from, to = from] = stops.slice(Math.floor(place)).map(channelsOf)
      const colour = from.map((level: number, channel: number): number => level + (to[channel] - level) * (place % 1))
      palette.set([...colour, opacity * 255], (first + step) * 4)
    }
  }
  const entryOf = ({ label, stops }: Band): LegendEntry => ({
    label,
    paint: stops.length > 1 ? `linear-gradient(to right, ${stops.join()})` : stops[0],
  })
  return { tint: { palette, style }, legend: bands.map(entryOf) }
}

export const overlays: readonly Overlay[] = [
  { value: 'none', label: 'No overlay', legend: [] },
  {
    value: 'outline',
    label: 'Hole outline',
    mask: 'holes',
    ...look('outline', 1, { label: 'Edge of a hole', stops: [YELLOW] }),
  },
  {
    value: 'unfilled',
    label: 'Holes unfilled',
    mask: 'holes',
    ...look('over-colour', 1, { label: 'Hole', stops: [MAGENTA] }),
  },
  {
    value: 'provenance',
    label: 'Seen against invented',
    note: 'Lighter is surer',
    mask: 'provenance',
    ofMethod: true,
    ...look(
      'over-grey',
      0.9,
      {
        label: 'Seen',
        stops: ['#2a4bff', '#4fe3ff'],
        first: PROVENANCE.seen,
        count: PROVENANCE.levels,
      },
      {
        label: 'Invented',
        stops: ['#ff2a2a', '#ffc41f'],
        first: PROVENANCE.invented,
        count: PROVENANCE.levels,
      },
    ),
  },
  {
    value: 'alpha',
    label: 'Outline alpha',
    mask: 'outline-alpha',
    ...look('over-grey', 1, { label: 'Clear to opaque', stops: [BLUE, '#f2f2f2', ORANGE] }),
  },
  {
    value: 'depth',
    label: 'Depth',
    mask: 'depth',
    sourceMask: 'source-depth',
    ofMethod: true,
    ...look('over-colour', 1, { label: 'Far to near', stops: ['#140b34', '#65156e', '#bc3754', '#f57d15', '#fcf3a0'] }),
  },
  {
    value: 'front',
    label: 'Fill front',
    mask: 'front',
    ...look(
      'over-grey',
      1,
      { label: 'Foreground', stops: [ORANGE], first: Front.Foreground },
      { label: 'Background', stops: [BLUE], first: Front.Background },
    ),
  },
  {
    value: 'samples',
    label: 'Sample space',
    mask: 'samples',
    ...look('over-grey', 0.5, { label: 'Patches may come from here', stops: [BLUE] }),
  },
  {
    value: 'probability',
    label: 'Walker’s probability',
    mask: 'probability',
    ...look('over-grey', 0.7, { label: 'Foreground to background', stops: [ORANGE, '#f2f2f2', BLUE] }),
  },
]
