// A picture at another size in which protected rows and columns keep theirs: the first guess of a retargeting.
import { InputError } from '../input-error'
import { emptyMask, MARKED } from '../masks/mask'
import { bitDepthOf, createPicture, createPlane, type BytePlane, type Size } from '../picture/plane'
import { indicesOf } from '../picture/runs'
import type { SourceView } from '../pipeline/view'
import type { TargetEye } from './optimiser/problem'

/** For each new column or row, the old one that it shows. */
function originsAlong(isKept: Uint8Array, length: number): Float32Array {
  const kept = isKept.reduce((sum: number, each: number): number => sum + each, 0)
  const isRigid = kept < length && kept < isKept.length
  const scale = isRigid ? (length - kept) / (isKept.length - kept) : length / isKept.length
  const origins = new Float32Array(length)
  let [reached, next] = [0, 0]
  for (let old = 0; old < isKept.length; old++) {
    const isWhole = isRigid && isKept[old]
    const span = isWhole ? 1 : scale
    for (; next < length && next + 0.5 < reached + span; next++)
      origins[next] = isWhole
        ? old
        : Math.min(Math.max(old - 0.5 + (next + 0.5 - reached) / span, 0), isKept.length - 1)
    reached += span
  }
  return origins.fill(isKept.length - 1, next)
}

function keptLines(kept: BytePlane): [columns: Uint8Array, rows: Uint8Array] {
  const [columns, rows] = [new Uint8Array(kept.width), new Uint8Array(kept.height)]
  for (const index of indicesOf(kept, MARKED)) columns[index % kept.width] = rows[Math.floor(index / kept.width)] = 1
  return [columns, rows]
}

export function requireRoom(kept: BytePlane, size: Size): void {
  for (const [axis, lines] of keptLines(kept).entries()) {
    const [name, unit] = axis ? (['height', 'rows'] as const) : (['width', 'columns'] as const)
    const count = lines.reduce((sum: number, each: number): number => sum + each, 0)
    if (size[name] !== kept[name] && count >= Math.min(size[name], kept[name])) {
      throw new InputError(
        `The protected regions take up ${count} of the ${kept[name]} ${unit}, which leaves nothing to make a ${name} of ${size[name]} from. Protect less.`,
      )
    }
  }
}

/** Whatever is not `kept` is free. */
export function squeezed({ picture, disparity }: SourceView, kept: BytePlane, size: Size): TargetEye {
  const [keptColumns, keptRows] = keptLines(kept)
  const [columns, rows] = [originsAlong(keptColumns, size.width), originsAlong(keptRows, size.height)]
  const eye = {
    picture: createPicture(size, bitDepthOf(picture)),
    disparity: createPlane(Float32Array, size),
    free: emptyMask(size),
  }
  const { width, height, data } = picture
  for (let y = 0, index = 0; y < size.height; y++) {
    const top = Math.floor(rows[y])
    const [down, below] = [rows[y] - top, top + 1 < height ? 4 * width : 0]
    for (let x = 0; x < size.width; x++, index++) {
      const left = Math.floor(columns[x])
      const across = columns[x] - left
      const beside = left + 1 < width ? 4 : 0
      for (let channel = 0, at = 4 * (top * width + left); channel < 4; channel++, at++) {
        const upper = data[at] + across * (data[at + beside] - data[at])
        const lower = data[at + below] + across * (data[at + below + beside] - data[at + below])
        eye.picture.data[4 * index + channel] = upper + down * (lower - upper) + 0.5
      }
      const nearest = Math.round(rows[y]) * width + Math.round(columns[x])
      eye.disparity.data[index] = disparity.data[nearest]
      eye.free.data[index] = MARKED - kept.data[nearest]
    }
  }
  return eye
}
