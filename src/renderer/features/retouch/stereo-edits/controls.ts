import type { z } from 'zod'
import type { OptionInfo } from '../../../../contract/ipc/requests/clip-info'
import { controlsOf } from '../../../../core/edit/stereosyn/settings'

/** The controls of a schema, less those that its panel shows in another way. Every panel has its own for the seed. */
export function controlsBut(settings: z.ZodObject, ...others: string[]): OptionInfo[] {
  return controlsOf(settings).filter(({ name }: OptionInfo): boolean => name !== 'seed' && !others.includes(name))
}
