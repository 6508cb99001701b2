// One picture track, or a left and a right one, perhaps with depth tracks among them.
import type { Track } from '../../../contract/project'
import { InputError } from '../../../core/base/input-error'
import { pairOf } from '../../../core/depth/input/input-layout'
import { newProject } from '../../project/new-project'
import { guessRawSize } from '../guess-raw-size'
import type { Imported, Importer, ImportHints } from '../importer'
import { lacksSize, looseTrack } from '../loose-track'
import { camerasInTrack, type Unpacked } from '../stereo/single-track'
import { DEPTH_WORD, DISPARITY_WORD, hasWord, isOnlyRight, titleOf } from '../track-name'

const EYES = ['left', 'right']

export const looseTracksImporter: Importer = {
  format: 'Loose tracks',
  recognises: (): boolean => true,
  async read(paths: readonly string[], hints: ImportHints): Promise<Imported> {
    const assumptions: string[] = []
    const isDepthGiven = (hints.depth ?? hints.disparity ?? hints.disparityRight) !== undefined
    const goesByName = paths.length > 1 && !isDepthGiven
    const { pictures, depths } = goesByName ? sortByName(paths, assumptions) : { pictures: paths, depths: [] }
    if (pictures.length > 2 || depths.length > pictures.length) {
      throw new InputError(
        `Cannot tell what ${paths.join(', ')} are to each other. ` +
          'Give one picture track, or a left and a right one, and the depth with --depth or --disparity.',
      )
    }
    let { size } = hints
    const unsized = paths.find(lacksSize)
    if (hints.mayGuess && !size && unsized) {
      size = guessRawSize(unsized)
      assumptions.push(`Warning: ${unsized} does not store its size, so that is a guess.`)
    }
    const [first, second] = pictures.map((path: string): Track => looseTrack(path, size))
    const hasDepth = depths.length > 0 || isDepthGiven
    const unpacked: Unpacked = second
      ? { cameras: pairOf(first, second), assumptions: [] }
      : await camerasInTrack(first, hints, hasDepth)
    const { cameras, format } = unpacked
    assumptions.push(...unpacked.assumptions)
    depths.forEach((path: string, index: number): void => {
      const isRight = depths.length === 1 && cameras.length === 2 && isOnlyRight(path)
      const camera = cameras[isRight ? 1 : index]
      const isDisparity = hasWord(path, DISPARITY_WORD)
      camera.depth = {
        track: looseTrack(path, size),
        encoding: isDisparity ? { kind: 'disparity', scale: 1 } : { kind: 'relative', invert: false },
      }
      assumptions.push(
        `${path} is the ${camera.name} eye's ${isDisparity ? 'disparity' : 'relative depth'}, going by its name.`,
      )
    })
    const leftHasDepth = cameras[0].depth ?? hints.disparity ?? hints.depth
    const onlyRightHasDepth = !leftHasDepth && (cameras[1]?.depth ?? hints.disparityRight)
    const from = EYES[onlyRightHasDepth && cameras.length === 2 ? 1 : 0]
    return {
      project: newProject({ name: titleOf(pictures[0]), cameras, from, to: { kind: 'other-eye' } }),
      assumptions,
      format,
    }
  },
}

/** Dropped files come in any order, so their names decide what each is. */
function sortByName(paths: readonly string[], assumptions: string[]): { pictures: string[]; depths: string[] } {
  const looksLikeDepth = (path: string): boolean => hasWord(path, DISPARITY_WORD) || hasWord(path, DEPTH_WORD)
  let depths = paths.filter(looksLikeDepth)
  // A clip may itself be called "depth of field"; its depth track then has the longer name.
  if (depths.length === paths.length) {
    depths = depths.toSorted((a: string, b: string): number => a.length - b.length).slice(1)
  }
  const leftFirst = (tracks: string[]): string[] => {
    if (tracks.length !== 2 || !isOnlyRight(tracks[0]) || isOnlyRight(tracks[1])) return tracks
    assumptions.push(`${tracks[0]} belongs to the right eye, going by its name.`)
    return tracks.toReversed()
  }
  return {
    pictures: leftFirst(paths.filter((path: string): boolean => !depths.includes(path))),
    depths: leftFirst(depths),
  }
}
