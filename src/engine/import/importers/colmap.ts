// A COLMAP workspace with a text model. Each posed picture is a camera, with the depth that is named after it.
import { basename, dirname, extname, join, posix } from 'node:path'
import type { Camera } from '../../../contract/project'
import { InputError } from '../../../core/base/input-error'
import { probeTrack } from '../../media/probe-track'
import { newProject } from '../../project/new-project'
import { colmapCalibration, readColmapModel, type Lens, type PosedImage } from '../colmap-model'
import { findIgnoringCase, isFile, isFolder, locateFile, namesIn } from '../folders'
import type { Imported, Importer, ImportHints } from '../importer'
import { sidewaysTarget } from '../neighbour'
import { quoted } from '../text-file'

const MODEL_FILE = /^(cameras|images)\.(txt|bin)$/i
const MODEL_FOLDERS = [[], ['sparse'], ['sparse', '0'], ['colmap']]
const PICTURE_FOLDERS = [['videos'], ['images'], []]
const DEPTH_FOLDERS = [['depth'], ['depths'], ['depth_maps'], ['stereo', 'depth_maps']]
const MILLIMETRES = 1000

export const colmapImporter: Importer = {
  format: 'COLMAP text model',
  recognises: ([path, ...others]: readonly string[]): boolean =>
    others.length === 0 && modelFolderOf(path) !== undefined,

  async read([given]: readonly string[], hints: ImportHints): Promise<Imported> {
    const model = modelFolderOf(given)!
    const root = model.replace(/[\\/](sparse([\\/]\d+)?|colmap)$/i, '')
    const [camerasFile, imagesFile] = ['cameras.txt', 'images.txt'].map((name: string): string => {
      const path = findIgnoringCase(model, [name])
      if (path) return path
      throw new InputError(
        `${model} has no ${name}. Convert a binary model with: colmap model_converter --output_type TXT.`,
      )
    })
    const images = await readColmapModel(camerasFile, imagesFile)
    const find = (image: PosedImage, folders: string[][]): string | undefined => mediaNamed(root, folders, image.file)
    const media = images.map((image: PosedImage): (string | undefined)[] => [
      find(image, PICTURE_FOLDERS) ?? locateFile(image.file, findIgnoringCase(root, ['images']) ?? root)?.path,
      find(image, DEPTH_FOLDERS),
    ])
    const withBoth = media.findIndex(([picture, depth]: (string | undefined)[]): boolean => Boolean(picture && depth))
    const source =
      withBoth < 0 ? media.findIndex(([picture]: (string | undefined)[]): boolean => Boolean(picture)) : withBoth
    if (source < 0) {
      throw new InputError(
        `${imagesFile} poses ${images.length} pictures, but none was found. They belong in ${join(root, 'images')}, such as ${quoted(images[0].file)}.`,
      )
    }
    const [sourcePicture, sourceDepth] = media[source]
    const assumptions: string[] = []
    const scale = await scaleOf(sourcePicture!, images[source].lens, camerasFile)
    if (scale !== 1)
      assumptions.push(
        `The pictures are ${Number(scale.toFixed(3))} times the model's size, and its lenses are scaled to fit.`,
      )
    if (images.some(({ lens }: PosedImage): boolean => lens.isDistorted)) {
      assumptions.push(
        "Warning: lens distortion is ignored. For an exact result, run COLMAP's image_undistorter first.",
      )
    }
    const isWhole = sourceDepth !== undefined && (await probeTrack({ path: sourceDepth })).sampleType !== 'float32'
    if (isWhole)
      assumptions.push("Depth in whole numbers is in thousandths of the model's unit. Change it with --depth-scale.")
    const names = namesOf(imagesFile, images)
    const cameras = media.map(([picture, depth]: (string | undefined)[], index: number): Camera => ({
      name: names[index],
      ...(picture && { picture: { path: picture } }),
      ...(depth && {
        depth: { track: { path: depth }, encoding: { kind: 'distance', scale: isWhole ? MILLIMETRES : 1 } },
      }),
      calibration: colmapCalibration(images[index], scale),
    }))
    const to = sidewaysTarget(cameras, hints.from?.[0] ?? names[source])
    return { project: newProject({ name: basename(root), cameras, from: names[source], to }), assumptions }
  },
}

/** The picture's size over the one that it was calibrated at. */
async function scaleOf(picture: string, lens: Lens, camerasFile: string): Promise<number> {
  const { width, height } = await probeTrack({ path: picture })
  const scale = width / lens.width
  // Scaled pictures are rounded, often to an even size.
  if (Math.abs(height - scale * lens.height) <= Math.max(2, 0.01 * height)) return scale
  throw new InputError(
    `${picture} is ${width}x${height}, but its camera in ${camerasFile} is ${lens.width}x${lens.height}, which is another shape. ` +
      'Give the pictures that COLMAP had, uncropped and without an orientation tag.',
  )
}

function modelFolderOf(path: string): string | undefined {
  const holds = (folder: string, name: RegExp): boolean =>
    namesIn(folder).some((each: string): boolean => name.test(each))
  const isModel = (folder: string | undefined): boolean =>
    folder !== undefined && holds(folder, /^cameras\.(txt|bin)$/i) && holds(folder, /^images\.(txt|bin)$/i)
  if (isFile(path)) return MODEL_FILE.test(basename(path)) && isModel(dirname(path)) ? dirname(path) : undefined
  if (!isFolder(path)) return undefined
  return MODEL_FOLDERS.map((parts: string[]): string | undefined => findIgnoringCase(path, parts)).find(isModel)
}

const stemOf = (file: string): string => file.slice(0, file.length - extname(file).length)

/** Without their extensions, unless only those tell two apart. */
function namesOf(path: string, images: readonly PosedImage[]): string[] {
  const files = images.map(({ file }: PosedImage): string => file)
  const names = [files.map((file: string): string => posix.basename(stemOf(file))), files.map(stemOf), files].find(
    (candidates: string[]): boolean => new Set(candidates).size === files.length && !candidates.includes(''),
  )
  if (!names) throw new InputError(`${path} poses one picture twice, or one without a name.`)
  return names
}

/** The file of that name, or else a still, a video or a folder of frames that is named after it. */
function mediaNamed(root: string, folders: string[][], file: string): string | undefined {
  const parts = file.split('/').filter(Boolean)
  const name = parts.pop()?.toLowerCase() ?? ''
  for (const place of folders) {
    const folder = findIgnoringCase(root, [...place, ...parts])
    const names = folder ? namesIn(folder).filter((each: string): boolean => !/\.(txt|json|npy|xmp)$/i.test(each)) : []
    const called = (wanted: string, form: (each: string) => string = String): string | undefined =>
      names.find((each: string): boolean => form(each).toLowerCase() === wanted)
    const found =
      called(`${name}.geometric.bin`) ??
      called(`${name}.photometric.bin`) ??
      called(name) ??
      called(name, stemOf) ??
      called(stemOf(name), stemOf)
    if (found) return join(folder!, found)
  }
  return undefined
}
