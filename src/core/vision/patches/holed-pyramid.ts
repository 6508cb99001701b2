import { createPlane, type BytePlane, type Plane } from '../../base/picture/plane'
import { PixelState } from '../../base/picture/view'

/** Four bytes a pixel, which mean nothing where the state is `Hole`. */
export interface HoledFrame {
  readonly pixels: Plane<Uint32Array>
  readonly state: BytePlane
}

/** Half the size, rounded up. A pixel is the mean of its known parts, or a hole if they are less than half of it. */
export function halveHoled({ pixels, state }: HoledFrame): HoledFrame {
  const { width, height } = state
  const size = { width: Math.ceil(width / 2), height: Math.ceil(height / 2) }
  const half = { pixels: createPlane(Uint32Array, size, 0), state: createPlane(Uint8Array, size, PixelState.Hole) }
  const bytes = new Uint8Array(pixels.data.buffer, pixels.data.byteOffset, pixels.data.byteLength)
  for (let y = 0, index = 0; y < height; y += 2) {
    for (let x = 0; x < width; x += 2, index++) {
      let [known, first, second, third, fourth] = [0, 0, 0, 0, 0]
      for (let part = 0; part < 4; part++) {
        const at = Math.min(y + (part >> 1), height - 1) * width + Math.min(x + (part & 1), width - 1)
        if (state.data[at] === PixelState.Hole) continue
        known++
        first += bytes[at * 4]
        second += bytes[at * 4 + 1]
        third += bytes[at * 4 + 2]
        fourth += bytes[at * 4 + 3]
      }
      if (known < 2) continue
      half.state.data[index] = PixelState.Warped
      half.pixels.data[index] =
        (first / known + 0.5) |
        ((second / known + 0.5) << 8) |
        ((third / known + 0.5) << 16) |
        ((fourth / known + 0.5) << 24)
    }
  }
  return half
}
