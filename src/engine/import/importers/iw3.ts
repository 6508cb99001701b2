// iw3's export: iw3_export.yml beside a folder of frames and one of 16-bit depth.
import { basename, dirname } from 'node:path'
import type { Camera, Rate } from '../../../contract/project'
import { InputError } from '../../../core/base/input-error'
import { rateOf } from '../../../core/depth/input/rate'
import { newProject } from '../../project/new-project'
import { isFolder, locateFile, namesIn, pathsMatching } from '../folders'
import type { Imported, Importer } from '../importer'
import { KeyValueFile } from '../key-value-file'

const EXPORT_FILE = /^iw3_export.*\.ya?ml$/i

export const iw3Importer: Importer = {
  format: 'iw3 export',
  recognises: ([path, ...others]: readonly string[]): boolean =>
    others.length === 0 && (isFolder(path) ? pathsMatching(path, EXPORT_FILE).length > 0 : /\.ya?ml$/i.test(path)),

  async read([given]: readonly string[]): Promise<Imported> {
    const path = isFolder(given) ? pathsMatching(given, EXPORT_FILE)[0] : given
    const config = await KeyValueFile.read(path, 'An iw3 export')
    if (!['type', 'fps', 'rgb_dir', 'depth_dir'].some((key: string): boolean => config.has(key))) {
      throw new InputError(`${path} is empty or is not an iw3 export: it has no type, fps, rgb_dir or depth_dir.`)
    }
    const written = (key: string, usual: string): string => (config.has(key) ? config.entry(key).text : usual)
    const frames = (key: string, usual: string): string => {
      const folder = locateFile(written(key, usual), dirname(path), isFolder)?.path
      if (folder && namesIn(folder).length > 0) return folder
      const remedy =
        key === 'rgb_dir' ? ' If only depth was exported, open the video and give that folder as --depth.' : ''
      throw new InputError(`${path}: the folder ${written(key, usual)} (${key}) is missing or empty.${remedy}`)
    }
    const camera: Camera = {
      name: 'left',
      picture: { path: frames('rgb_dir', 'rgb') },
      depth: { track: { path: frames('depth_dir', 'depth') }, encoding: { kind: 'relative', invert: false } },
    }
    const assumptions = ["The depth is used as iw3 stored it, without iw3's foreground scale or edge dilation."]
    const sound = locateFile(written('audio_file', 'audio.m4a'), dirname(path))
    if (sound) {
      assumptions.push(
        `Warning: ${sound.path} is not carried into a render. To keep the sound, open the original video and give ${camera.depth!.track.path} as --depth.`,
      )
    }
    const name = basename(dirname(path))
    const to = { kind: 'other-eye' } as const
    return { project: newProject({ name, cameras: [camera], from: 'left', to, rate: rateIn(config) }), assumptions }
  },
}

function rateIn(config: KeyValueFile): Rate | undefined {
  if (!config.has('fps') || /^(null|~)$/.test(config.entry('fps').text)) return undefined
  const { text } = config.entry('fps')
  const rate = rateOf(text.includes('/') ? text.replace(/\s/g, '') : `${config.number('fps')}`)
  if (!rate) throw config.fault('fps', 'must be a rate such as 25 or 30000/1001.')
  return rate
}
