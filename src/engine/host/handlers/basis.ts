import { setImmediate } from 'node:timers/promises'
import { footagePart } from '../../../contract/ipc/engine'
import { holdsRequest, type Basis, type EditsShown } from '../../../contract/ipc/requests/basis'
import { keyOf, type Reads } from '../../../core/graph/key'
import { handle, type RequestContext } from '../handler'
import { footageShown } from './edits'

/** A long clip has many, and the frame at the playhead must not wait for them all. */
const BASES_AT_A_TIME = 200

export function basisOf({ project, clip }: RequestContext, reads: Reads | null, edits?: EditsShown): Basis {
  const read = reads ? keyOf(footageShown(clip, edits), reads) : keyOf(footagePart(project))
  return { reads, edits, key: keyOf([reads, edits, read]) }
}

export function holdsIn(context: RequestContext, { reads, edits, key }: Basis): boolean {
  return basisOf(context, reads, edits).key === key
}

export const holds = handle(holdsRequest, async (bases, context) => {
  const verdicts: boolean[] = []
  for (const basis of bases) {
    if (verdicts.push(holdsIn(context, basis)) % BASES_AT_A_TIME === 0)
      await setImmediate(null, { signal: context.signal })
  }
  return verdicts
})
