// One picture track, or a left and a right one, perhaps with depth tracks among them.
import { basename, dirname, parse } from 'node:path'
import type { Camera } from '../../../contract/project'
import { InputError } from '../../../core/input-error'
import { newProject } from '../../project/new-project'
import { guessRawSize } from '../guess-raw-size'
import type { Imported, Importer, ImportHints } from '../importer'
import { lacksSize, looseTrack } from '../loose-track'

const EYES = ['left', 'right']
const DISPARITY_WORD = /^disp(arity|arities)?(maps?)?$/
const DEPTH_WORD = /^depths?(maps?)?$/

export const looseTracksImporter: Importer = {
  format: 'Loose tracks',
  recognises: (): boolean => true,
  async read(paths: readonly string[], hints: ImportHints): Promise<Imported> {
    const assumptions: string[] = []
    const goesByName = paths.length > 1 && (hints.depth ?? hints.disparity ?? hints.disparityRight) === undefined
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
    const cameras = pictures.map((path: string, eye: number): Camera => ({
      name: EYES[eye],
      picture: looseTrack(path, size),
    }))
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
    const onlyRightHasDepth = !cameras[0].depth && !hints.disparity && (cameras[1]?.depth ?? hints.disparityRight)
    const from = EYES[onlyRightHasDepth && cameras.length === 2 ? 1 : 0]
    return {
      project: newProject({ name: trackName(pictures[0]), cameras, from, to: { kind: 'other-eye' } }),
      assumptions,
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

/** Frames called only by their number are named by their folder. */
function trackName(path: string): string {
  const name = parse(path).name.replace(/[-_. ]?%\d*d/, '')
  return /^\d*$/.test(name) ? basename(dirname(path)) || name : name
}

function hasWord(path: string, word: RegExp): boolean {
  return trackName(path)
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .split(/[^a-z]+/)
    .some((each: string): boolean => word.test(each))
}

function isOnlyRight(path: string): boolean {
  return hasWord(path, /^(right|r)$/) && !hasWord(path, /^(left|l)$/)
}
