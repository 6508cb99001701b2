import { PROJECT_VERSION } from '../../contract/project'

/** A project file's JSON, before its schema is checked. */
export type StoredProject = Readonly<Record<string, unknown>> & { readonly version: number }

/** Rewrites what changed since the version before and keeps every other field. `upgrade` raises the number. */
export type Migration = (stored: StoredProject) => StoredProject

/** The first takes version 1 to 2, the second 2 to 3, and so on. */
export const migrations: readonly Migration[] = []

export function upgrade(stored: StoredProject, chain = migrations, latest: number = PROJECT_VERSION): StoredProject {
  let project = stored
  for (let version = stored.version; version < latest; version++) {
    project = { ...chain[version - 1](project), version: version + 1 }
  }
  return project
}
