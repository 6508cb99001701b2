import { InputError } from '../../base/input-error'
import { depthAnything } from './depth-anything'
import type { DepthSource } from './depth-source'
import { hitnet } from './hitnet'
import { scribbles } from './scribbles'
import { stereo } from './stereo'

export const depthSources: readonly DepthSource[] = [stereo, hitnet, depthAnything, scribbles]

export function depthSourceNamed(name: string): DepthSource {
  const found = depthSources.find((source: DepthSource): boolean => source.name === name)
  if (found) return found
  const names = depthSources.map((source: DepthSource): string => source.name).join(', ')
  throw new InputError(`There is no depth source named "${name}". Choose one of: ${names}.`)
}
