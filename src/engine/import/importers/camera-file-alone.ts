// A VSRS camera file names no media, so all it can get is a message that says what is missing.
import { InputError } from '../../../core/base/input-error'
import { readCameraFile, type CameraRecord } from '../camera-file'
import { isFile } from '../folders'
import type { Importer } from '../importer'

export const cameraFileImporter: Importer = {
  format: 'Camera file',
  recognises: ([path, ...others]: readonly string[]): boolean =>
    others.length === 0 && /\.txt$/i.test(path) && isFile(path),
  async read([path]: readonly string[]): Promise<never> {
    const cameras = await readCameraFile(path).catch((error: Error): never => {
      throw new InputError(
        `${error.message} It is not a camera file that can be read; open the folder of its data set instead.`,
      )
    })
    const [first, last] = [cameras[0], cameras.at(-1)!].map(({ name }: CameraRecord): string => name)
    throw new InputError(
      `${path} is a VSRS camera file with ${cameras.length} cameras (${first} to ${last}), and names no pictures or depth. ` +
        'Open the .cfg whose CameraParameterFile it is.',
    )
  },
}
