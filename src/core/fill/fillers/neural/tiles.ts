// An inpainting model sees a picture as overlapping tiles, at its real size.
import type { Tensor } from '../../../graph/models/model-runner'
import type { InpaintingProfile } from '../../../graph/models/profiles'
import { createTensor, forEachInWindow, tensorOfPicture, type Window } from '../../../graph/models/tensors'
import { createPlane, peakOf, type BytePlane, type Size } from '../../../base/picture/plane'
import { forEachRun } from '../../../base/picture/runs'
import { Origin, PixelState, type FilledView } from '../../../base/picture/view'
import { allocateFilled } from '../../../base/runtime/heap'
import { TEAR } from '../../../base/geometry/projection'

export interface Tile {
  readonly window: Window
  /** The picture and the mask. */
  readonly inputs: readonly Tensor[]
}

/** A tile's share that it has in common with the next. */
const OVERLAP = 1 / 4
/** How far into the object beside a hole the mask reaches at least. */
const LEAST_COVER = 8

/** The tiles that hold something invented. */
export function tilesOf(view: FilledView, size: Size, { inputs: [{ type }], levels, mask }: InpaintingProfile): Tile[] {
  const { picture, state } = view
  const hidden = hiddenFromModel(view).data
  const tileAt = (window: Window): Tile[] => {
    const holes = createTensor(type, 1, window)
    let isNeeded = false
    forEachInWindow(window, picture, (to: number, from: number): void => {
      holes.data[to] = hidden[from] ? mask.hole : mask.known
      isNeeded ||= state.data[from] === PixelState.Invented
    })
    return isNeeded ? [{ window, inputs: [tensorOfPicture(picture, type, levels, window), holes] }] : []
  }
  return startsAlong(picture.height, size.height).flatMap((top: number): Tile[] =>
    startsAlong(picture.width, size.width).flatMap((left: number): Tile[] => tileAt({ ...size, left, top })),
  )
}

function startsAlong(length: number, tile: number): number[] {
  const steps = Math.max(0, Math.ceil((length - tile) / (tile * (1 - OVERLAP))))
  return Array.from({ length: steps + 1 }, (_: unknown, step: number): number =>
    Math.round((step * (length - tile)) / (steps || 1)),
  )
}

/** A model continues whatever touches a hole. The object in front is masked too, so that only background does. */
function hiddenFromModel({ state, disparity }: FilledView): BytePlane {
  const hidden = createPlane(Uint8Array, state, 0)
  forEachRun(state, PixelState.Invented, (start: number, end: number): void => {
    hidden.data.fill(1, start, end)
    const row = start - (start % state.width)
    for (const [edge, step] of [
      [start, -1],
      [end - 1, 1],
    ]) {
      for (let at = edge + step; Math.abs(at - edge) <= end - start + LEAST_COVER; at += step) {
        if (at < row || at >= row + state.width) break
        if (disparity.data[at] > disparity.data[edge] + TEAR) hidden.data[at] = 1
      }
    }
  })
  return hidden
}

/** Replaces the colour of every invented pixel with the results, which fade into each other where tiles overlap. */
export function paintResults(canvas: FilledView, windows: readonly Window[], results: readonly Tensor[]): void {
  const { picture, state, origins } = canvas
  const sums = allocateFilled(Float32Array, 4 * state.data.length)
  windows.forEach((window: Window, tile: number): void => {
    const { width, height, data } = results[tile]
    forEachInWindow(window, picture, (from: number, to: number): void => {
      if (state.data[to] !== PixelState.Invented) return
      const [x, y] = [from % width, Math.floor(from / width)]
      if (window.left + x >= picture.width || window.top + y >= picture.height) return
      const weight = (Math.min(x + 1, width - x) * Math.min(y + 1, height - y)) ** 2
      for (let channel = 0; channel < 3; channel++)
        sums[4 * to + channel] += weight * data[channel * width * height + from]
      sums[4 * to + 3] += weight
    })
  })
  const peak = peakOf(picture)
  forEachRun(state, PixelState.Invented, (start: number, end: number): void => {
    for (let index = start; index < end; index++) {
      for (let at = 4 * index; at < 4 * index + 3; at++) {
        picture.data[at] = Math.round(peak * Math.min(Math.max(sums[at] / sums[4 * index + 3] / 255, 0), 1))
      }
      origins.data.fill(-1, index * Origin.Channels + Origin.X, index * Origin.Channels + Origin.Y + 1)
    }
  })
}
