// The shell lists the actions and the features hold buttons for them, so the list is handed down and not imported.
import { inject, provide, type InjectionKey } from 'vue'
import type { Action } from './action'

type ActionLookup = (id: string) => Action

const LOOKUP: InjectionKey<ActionLookup> = Symbol('action lookup')

export function provideActionLookup(lookup: ActionLookup): void {
  provide(LOOKUP, lookup)
}

export function useActionLookup(): ActionLookup {
  return inject(LOOKUP)!
}
