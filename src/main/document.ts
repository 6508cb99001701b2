import { app, type BrowserWindow } from 'electron'
import { basename, dirname, join } from 'node:path'
import type { OpenDocument } from '../contract/ipc/main'
import { PROJECT_EXTENSION, type Project, type Track } from '../contract/project'
import { InputError } from '../core/base/input-error'
import { missingMedia, tracksOf } from '../engine/project/media-paths'
import { saveProject } from '../engine/project/project-file'
import { ask, chooseOutputFile, fileNameFor } from './dialogs'
import type { Recovery } from './recovery'
import type { Settings } from './settings'

const pathsOf = (project: Project): string[] => tracksOf(project).map(({ path }: Track): string => path)

/** The open project: where it is saved, whether it needs saving, and which media the page may therefore name. */
export class Document {
  private current: OpenDocument | null = null
  /** Where the footage of a project that has no file yet was found. */
  private origin: string | undefined
  private readonly allowed = new Set<string>()

  constructor(
    private readonly window: BrowserWindow,
    private readonly settings: Settings,
    private readonly recovery: Recovery,
    private readonly onAllowed: (paths: string[]) => void,
  ) {}

  get state(): OpenDocument | null {
    return this.current
  }

  get project(): Project {
    if (!this.current) throw new InputError('No project is open.')
    return this.current.project
  }

  /** Where dialogs for its files start. */
  get folder(): string {
    return this.current?.path ? dirname(this.current.path) : (this.origin ?? app.getPath('documents'))
  }

  /** Only for projects that the main process has read or the user has pointed to. */
  allow(project: Project): void {
    this.allowTracks(tracksOf(project))
  }

  allowTracks(tracks: readonly Track[]): void {
    for (const { path } of tracks) this.allowed.add(path)
    this.onAllowed([...this.allowed])
  }

  /** For every project that comes from the page. */
  checkAllowed(project: Project): void {
    const foreign = pathsOf(project).find((path: string): boolean => !this.allowed.has(path))
    if (foreign) throw new InputError(`${foreign} is not part of the open project.`)
  }

  /** Null if the user would rather keep the project that is open. */
  async replace(
    project: Project,
    path: string | null,
    unsaved: boolean,
    origin?: string,
  ): Promise<OpenDocument | null> {
    if (!(await this.close())) return null
    this.origin = origin
    this.allow(project)
    if (path) this.settings.addRecent(path)
    return this.set({ kind: 'document', project, path, unsaved, missing: missingMedia(project) })
  }

  /** Returns the paths of missing media. */
  change(project: Project, unsaved: boolean): string[] {
    this.checkAllowed(project)
    if (!this.current) return []
    const hasMoved = pathsOf(project).join() !== pathsOf(this.current.project).join()
    const missing = hasMoved ? missingMedia(project) : this.current.missing
    return this.set({ ...this.current, project, unsaved, missing }).missing
  }

  async save(choosePath: boolean): Promise<string | null> {
    const { project } = this
    const known = this.current?.path
    const suggestion = known ?? join(this.folder, fileNameFor(project.name) + PROJECT_EXTENSION)
    const path = known && !choosePath ? known : await chooseOutputFile(this.window, 'Save Project', suggestion)
    if (!path) return null
    await saveProject(project, path)
    this.settings.addRecent(path)
    if (this.current) this.set({ ...this.current, path, unsaved: this.current.project !== project })
    return path
  }

  /** Asks about unsaved changes first. Returns whether it closed. */
  async close(): Promise<boolean> {
    if (this.current?.unsaved) {
      const question = `Save the changes to “${this.title()}”?`
      const answer = await ask(this.window, question, 'They are lost if you don’t.', ['Save', 'Don’t Save', 'Cancel'])
      if (answer === 2 || (answer === 0 && !(await this.save(false)))) return false
    }
    this.allowed.clear()
    this.onAllowed([])
    this.set(null)
    return true
  }

  private title(): string {
    return this.current?.path ? basename(this.current.path, PROJECT_EXTENSION) : this.project.name
  }

  private set<State extends OpenDocument | null>(state: State): State {
    this.current = state
    if (state?.unsaved) this.recovery.autosave(state.project, state.path)
    else this.recovery.clear()
    this.window.setTitle(state ? `${this.title()}${state.unsaved ? ' •' : ''} – Stereoloom` : 'Stereoloom')
    this.window.setDocumentEdited(state?.unsaved ?? false)
    return state
  }
}
