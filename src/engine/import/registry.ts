import type { Importer } from './importer'
import { looseTracksImporter } from './importers/loose-tracks'
import { msrImporter } from './importers/msr'
import { projectImporter } from './importers/project'
import { vsrsImporter } from './importers/vsrs'

/** The first that recognises the input reads it. Loose tracks take whatever is left. */
// prettier-ignore
export const importers: readonly Importer[] = [
  projectImporter,
  msrImporter,
  vsrsImporter,
  looseTracksImporter,
]
