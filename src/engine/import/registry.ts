import type { Importer } from './importer'
import { cameraFileImporter } from './importers/camera-file-alone'
import { colmapImporter } from './importers/colmap'
import { eyeFoldersImporter } from './importers/eye-folders'
import { iw3Importer } from './importers/iw3'
import { looseTracksImporter } from './importers/loose-tracks'
import { middleburyImporter } from './importers/middlebury'
import { mivImporter } from './importers/miv'
import { msrImporter } from './importers/msr'
import { projectImporter } from './importers/project'
import { vsrsImporter } from './importers/vsrs'

/** The first that recognises the input reads it. Loose tracks take whatever is left. */
// prettier-ignore
export const importers: readonly Importer[] = [
  projectImporter,
  msrImporter,
  vsrsImporter,
  mivImporter,
  colmapImporter,
  iw3Importer,
  middleburyImporter,
  eyeFoldersImporter,
  cameraFileImporter,
  looseTracksImporter,
]
