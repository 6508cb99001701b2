import { mkdirSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { readProject } from './fixtures'
import { CLIP } from './make-footage'
import { ffmpeg } from './pictures'

/** Two frames of the sample's three cameras, laid out as MSR 3D Video, whose rows count from the bottom. */
export function writeMultiviewFolder(project: string, folder: string): string {
  const blocks: string[] = []
  for (const [index, { picture, depth, calibration }] of readProject(project).cameras.entries()) {
    const camera = join(folder, `cam${index}`)
    mkdirSync(camera, { recursive: true })
    for (const [kind, { path }, format] of [
      ['color', picture, 'rgb24'],
      ['depth', depth.track, 'gray'],
    ]) {
      const frames = join(camera, `${kind}-cam${index}-f%03d.png`)
      ffmpeg('-i', join(dirname(project), path), '-frames:v', '2', '-start_number', '0', '-pix_fmt', format, frames)
    }
    const [focal, , centreX, , , centreY] = calibration.intrinsics
    const intrinsics = `${focal} 0 ${centreX}\n0 ${focal} ${CLIP.height - 1 - centreY}\n0 0 1`
    blocks.push(`${index}\n${intrinsics}\n0 0\n1 0 0 ${calibration.translation[0]}\n0 1 0 0\n0 0 1 0\n`)
  }
  writeFileSync(join(folder, 'calibParams-courtyard.txt'), blocks.join('\n'))
  return folder
}
