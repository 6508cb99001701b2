import { InputError } from '../../input-error'
import type { DepthSource } from './depth-source'
import { stereo } from './stereo'

export const depthSources: readonly DepthSource[] = [stereo]

export function depthSourceNamed(name: string): DepthSource {
  const found = depthSources.find((source: DepthSource): boolean => source.name === name)
  if (found) return found
  const names = depthSources.map((source: DepthSource): string => source.name).join(', ')
  throw new InputError(`There is no depth source named "${name}". Choose one of: ${names}.`)
}
