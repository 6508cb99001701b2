import type { z } from 'zod'
import type { Project } from '../../contract/project'
import type { FillerOptions } from '../../core/fill/fillers/filler'
import { fillerNamed } from '../../core/fill/fillers/registry'
import { InputError } from '../../core/base/input-error'

/** The options of the project's method, checked, with their defaults filled in. */
export function methodOptionsOf({ method, methodOptions }: Project): FillerOptions {
  const parsed = fillerNamed(method).options.safeParse(methodOptions[method] ?? {})
  if (parsed.success) return parsed.data
  throw new InputError(`An option of the method ${method} is wrong. ${describeIssue(parsed.error)}.`)
}

export function describeIssue({ issues: [issue] }: z.ZodError): string {
  return `${issue.path.join('.')}: ${issue.message}`
}
