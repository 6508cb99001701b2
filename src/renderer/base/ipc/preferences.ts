import { ref, watch, type Ref } from 'vue'
import type { z } from 'zod'
import type { CallOutput } from '../../../contract/ipc/main'
import { callMain } from './main'

let stored: CallOutput<'preferences'> = {}

export async function loadPreferences(): Promise<void> {
  stored = await callMain('preferences', null)
}

/** A value that is remembered between launches. */
export function preference<Value extends string | number | boolean>(
  key: string,
  schema: z.ZodType<Value>,
  initial: Value,
): Ref<Value> {
  const value = ref(schema.safeParse(stored[key]).data ?? initial) as Ref<Value>
  watch(value, (changed: Value): void => {
    stored[key] = changed
    void callMain('setPreference', { key, value: changed })
  })
  return value
}
