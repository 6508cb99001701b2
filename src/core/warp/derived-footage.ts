// The same tracks seen through another geometry, for `Gathering.of`. Each is made once, since it copies every key.
import { multiply } from '../base/geometry/matrix4'
import type { FrameView } from '../base/geometry/view-geometry'
import { viewOf } from '../graph/build-footage'
import type { ExtraCamera, Footage } from '../graph/footage'

const extras = new WeakMap<Footage, Footage[]>()
const otherEyes = new WeakMap<Footage, Footage>()

/** Each further camera as footage of its own, aimed at the same virtual camera. */
export function extraFootage(footage: Footage): Footage[] {
  const footageOf = ({ footage: source, sourceFromCamera }: ExtraCamera): Footage =>
    viewOf(
      source,
      footage.view.mapped(({ virtualFromSource }: FrameView): Partial<FrameView> => ({
        virtualFromSource: multiply(virtualFromSource, sourceFromCamera),
        otherEyeFromSource: undefined,
      })),
    )
  if (!extras.has(footage)) extras.set(footage, footage.extraCameras.map(footageOf))
  return extras.get(footage)!
}

/** The footage that renders the second synthesised eye, where the parallax is split. */
export function otherEyeFootage(footage: Footage): Footage | undefined {
  const { view } = footage
  if (view.isSplit && !otherEyes.has(footage)) {
    const swapped = ({ otherEyeFromSource }: FrameView): Partial<FrameView> => ({
      virtualFromSource: otherEyeFromSource,
      otherEyeFromSource: undefined,
    })
    otherEyes.set(footage, { ...footage, view: view.mapped(swapped, view.eye === 'left' ? 'right' : 'left') })
  }
  return otherEyes.get(footage)
}
