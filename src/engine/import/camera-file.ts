// The camera file that MSR 3D Video and MPEG VSRS share: a name, K, two unused numbers, then R beside a vector.
import { calibrationFault } from '../../core/base/geometry/pinhole'
import { InputError } from '../../core/base/input-error'
import { faultAt, isNumber, numberAt, quoted, readTextFile, wordsIn, type Line, type TextFile } from './text-file'

export const MAX_CAMERAS = 256

export interface CameraRecord {
  readonly name: string
  readonly line: number
  readonly intrinsics: number[]
  readonly rotation: number[]
  /** The fourth column: a translation for MSR, the camera's position for VSRS. */
  readonly vector: [number, number, number]
}

const NUMBERS_A_CAMERA = 23
const LAST_ROW = [0, 0, 0, 1]
/** Room for every camera several times over, and a whole number of them with or without the last row. */
const MOST_WORDS = MAX_CAMERAS * 7 * (1 + NUMBERS_A_CAMERA)

export async function readCameraFile(path: string): Promise<CameraRecord[]> {
  const file = await readTextFile(path)
  const words: Line[] = []
  for (const word of wordsIn(file.lines)) if (words.push(word) === MOST_WORDS) break
  const records: CameraRecord[] = []
  for (let at = 0; at < words.length;) {
    const record = recordAt(file, words.slice(at, at + 1 + NUMBERS_A_CAMERA))
    const earlier = records.find(({ name }: CameraRecord): boolean => name === record.name)
    if (!earlier) records.push(record)
    else if (JSON.stringify({ ...record, line: earlier.line }) !== JSON.stringify(earlier)) {
      throw faultAt(path, record.line, `camera ${record.name} was already given other values on line ${earlier.line}.`)
    }
    if (records.length > MAX_CAMERAS) throw faultAt(path, record.line, `there are more than ${MAX_CAMERAS} cameras.`)
    at += 1 + NUMBERS_A_CAMERA
    if (isLastRow(words.slice(at, at + LAST_ROW.length))) at += LAST_ROW.length
  }
  if (words.length === MOST_WORDS) throw new InputError(`${path} has more than ${MAX_CAMERAS} cameras.`)
  if (records.length === 0) throw new InputError(`${path} holds no cameras.`)
  return records
}

/** Some files complete the pose to a 4x4 matrix. */
function isLastRow(words: Line[]): boolean {
  return LAST_ROW.every(
    (value: number, index: number): boolean =>
      isNumber(words[index]?.text ?? '') && Number(words[index].text.replace(',', '.')) === value,
  )
}

function recordAt(file: TextFile, [{ text: name, line }, ...words]: Line[]): CameraRecord {
  const numbers = words.map((word: Line): number => numberAt(file, word, `camera ${quoted(name)} of line ${line}`))
  if (numbers.length < NUMBERS_A_CAMERA) {
    const cause = `the file ends after ${numbers.length} of the ${NUMBERS_A_CAMERA} numbers of camera ${quoted(name)}.`
    throw faultAt(file.path, words.at(-1)?.line ?? line, cause)
  }
  const intrinsics = numbers.slice(0, 9)
  const rotation = [11, 15, 19].flatMap((at: number): number[] => numbers.slice(at, at + 3))
  const vector: CameraRecord['vector'] = [numbers[14], numbers[18], numbers[22]]
  const fault = calibrationFault({ intrinsics, rotation, translation: vector })
  if (fault) throw faultAt(file.path, line, `camera ${quoted(name)} has a wrong or missing number: ${fault}.`)
  return { name, line, intrinsics, rotation, vector }
}
