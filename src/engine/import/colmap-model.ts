// COLMAP's text model: cameras.txt has the lenses, and images.txt a pose and a line of points for each picture.
import type { Calibration } from '../../contract/project'
import type { Size } from '../../core/base/picture/plane'
import { InputError } from '../../core/base/input-error'
import { MAX_CAMERAS } from './camera-file'
import { faultAt, isNumber, numberAt, quoted, readTextFile, wordsIn, type Line, type TextFile } from './text-file'

/** How many focal lengths each model has before its principal point and its distortion. */
const FOCAL_COUNTS = new Map([
  ...['SIMPLE_PINHOLE', 'SIMPLE_RADIAL', 'RADIAL'].map((model: string): [string, number] => [model, 1]),
  ...['PINHOLE', 'OPENCV', 'FULL_OPENCV'].map((model: string): [string, number] => [model, 2]),
])

export interface Lens extends Size {
  /** fx, fy, cx and cy, with the first pixel's centre at 0.5. */
  readonly pinhole: readonly number[]
  readonly isDistorted: boolean
}

export interface PosedImage {
  readonly file: string
  readonly lens: Lens
  readonly pose: Omit<Calibration, 'intrinsics'>
}

export async function readColmapModel(camerasPath: string, imagesPath: string): Promise<PosedImage[]> {
  const [cameras, images] = await Promise.all([readTextFile(camerasPath), readTextFile(imagesPath)])
  const lenses = new Map<number, Lens>()
  for (const line of cameras.lines) {
    if (lenses.size === MAX_CAMERAS)
      throw faultAt(camerasPath, line.line, `there are more than ${MAX_CAMERAS} cameras.`)
    const [id, model, ...rest] = firstWords(line, 20)
    const number = numberAt(cameras, id, "a camera's number")
    if (lenses.has(number)) throw faultAt(camerasPath, line.line, `camera ${number} is given twice.`)
    lenses.set(number, lensOf(cameras, model ?? { ...line, text: '' }, rest))
  }
  const posed: PosedImage[] = []
  let mayBePoints = false
  for (const line of images.lines) {
    const words = firstWords(line, 10)
    // The line of points may be empty or left out.
    mayBePoints &&=
      words.every(({ text }: Line): boolean => isNumber(text)) && (words.length === 10 || words.length % 3 === 0)
    if (!mayBePoints) posed.push(imageOf(images, line, words, lenses))
    mayBePoints = !mayBePoints
    if (posed.length > MAX_CAMERAS) {
      throw faultAt(imagesPath, line.line, `there are more than ${MAX_CAMERAS} pictures. Keep those that you need.`)
    }
  }
  if (posed.length === 0) throw new InputError(`${imagesPath} holds no pictures.`)
  return posed
}

export function colmapCalibration({ lens, pose }: PosedImage, scale: number): Calibration {
  const [fx, fy, cx, cy] = lens.pinhole.map((value: number): number => value * scale)
  return { ...pose, intrinsics: [fx, 0, cx - 0.5, 0, fy, cy - 0.5, 0, 0, 1] } as Calibration
}

function firstWords(line: Line, count: number): Line[] {
  const words: Line[] = []
  for (const word of wordsIn([line])) if (words.push(word) === count) break
  return words.length > 0 ? words : [line]
}

function lensOf(file: TextFile, model: Line, words: Line[]): Lens {
  const fault = (cause: string): InputError => faultAt(file.path, model.line, cause)
  const focals = FOCAL_COUNTS.get(model.text.toUpperCase())
  if (!focals) {
    const known = [...FOCAL_COUNTS.keys()].join(', ')
    throw fault(`the model ${quoted(model.text)} is not one of ${known}. Run COLMAP's image_undistorter first.`)
  }
  const [width, height, ...values] = words.map((word: Line): number => numberAt(file, word, `a ${model.text} camera`))
  if (values.length < focals + 2)
    throw fault(`a ${model.text} camera needs its size and at least ${focals + 2} numbers.`)
  const pinhole = [values[0], ...values.slice(focals - 1, focals + 2)]
  if (![width, height, pinhole[0], pinhole[1]].every((value: number): boolean => value >= 1 && value < 1e9)) {
    throw fault('the size and the focal length must be positive.')
  }
  return { width, height, pinhole, isDistorted: values.slice(focals + 2).some((value: number): boolean => value !== 0) }
}

function imageOf(file: TextFile, { text, line }: Line, words: Line[], lenses: Map<number, Lens>): PosedImage {
  const fault = (cause: string): InputError => faultAt(file.path, line, cause)
  const [, ...numbers] = words.slice(0, 9).map((word: Line): number => numberAt(file, word, "a picture's pose"))
  if (words.length < 10) throw fault('expected a number, a quaternion, a translation, a camera and a file name.')
  const lens = lenses.get(numbers[7])
  if (!lens) throw fault(`camera ${numbers[7]} is not in cameras.txt.`)
  const length = Math.hypot(...numbers.slice(0, 4))
  if (!(Math.abs(length - 1) < 0.01)) throw fault('the quaternion does not have length 1.')
  const [w, x, y, z] = numbers.slice(0, 4).map((value: number): number => value / length)
  // prettier-ignore
  const rotation = [
    1 - 2 * (y * y + z * z), 2 * (x * y - z * w), 2 * (x * z + y * w),
    2 * (x * y + z * w), 1 - 2 * (x * x + z * z), 2 * (y * z - x * w),
    2 * (x * z - y * w), 2 * (y * z + x * w), 1 - 2 * (x * x + y * y),
  ]
  // The name may hold spaces.
  const nameAt = words.reduce(
    (from: number, word: Line, index: number): number =>
      text.indexOf(word.text, from) + (index < 9 ? word.text.length : 0),
    0,
  )
  const name = text
    .slice(nameAt)
    .replace(/^"(.*)"$/, '$1')
    .replaceAll('\\', '/')
  return { file: name, lens, pose: { rotation, translation: numbers.slice(4, 7) } }
}
