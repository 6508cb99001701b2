import { basename, dirname } from 'node:path'
import type { Opened, Picker } from '../contract/ipc/main'
import { isProjectPath, type Camera, type Project, type Track } from '../contract/project'
import { SCRIBBLES } from '../contract/scribbles'
import { chooseDepthSource, estimateInEffect } from '../core/depth/sources/estimate-in-effect'
import { cameraNamed } from '../core/base/geometry/rig'
import { InputError } from '../core/base/input-error'
import { looseTrack } from '../engine/import/loose-track'
import { relinkMedia } from '../engine/project/media-paths'
import { loadProject } from '../engine/project/project-file'
import { chooseInputs } from './dialogs'
import type { Document } from './document'
import { runJob } from './jobs'
import type { Recovery } from './recovery'
import type { Windows } from './windows'

/** Every way in which a project or its media comes to be opened. */
export class Opener {
  /** Holds the footage that was last proposed. */
  private folder: string | undefined

  constructor(
    private readonly windows: Windows,
    private readonly document: Document,
    private readonly recovery: Recovery,
  ) {}

  async open(paths: readonly string[]): Promise<Opened> {
    if (paths.length === 0) return null
    if (paths.length === 1 && isProjectPath(paths[0])) {
      return this.document.replace(await loadProject(paths[0]), paths[0], false)
    }
    const { recogniseInputs } = await import('../engine/import/recognise')
    const { project, format, assumptions } = await recogniseInputs(paths, { mayGuess: true })
    const source = project.cameras.find(({ name }: Camera): boolean => name === project.view.from[0])
    // A flat picture opens ready to be painted, since that needs no model.
    if (source && !source.depth && !estimateInEffect(project.cameras, source)) chooseDepthSource(project, SCRIBBLES)
    this.document.allow(project)
    this.folder = dirname(paths[0])
    return { kind: 'proposal', project, format, assumptions }
  }

  async openChosen(picker: Picker): Promise<Opened> {
    const title = picker === 'file' ? 'Open a Project or Footage' : 'Open a Data Set or a Folder of Frames'
    return this.open(await chooseInputs(this.windows.main, title, picker, { many: true, start: this.folder }))
  }

  /** It opens untitled, so that saving never changes the copy in the cache. */
  async openSample(): Promise<Opened> {
    const onProgress = ({ share }: { share: number }): void => this.windows.tell({ kind: 'sample-progress', share })
    const { cachedSample } = await import('../engine/sample/ensure-sample')
    const path = cachedSample() ?? (await runJob({ kind: 'sample' }, { onProgress })).path
    return this.document.replace(await loadProject(path), null, false)
  }

  accept(project: Project): Promise<Opened> {
    this.document.checkAllowed(project)
    return this.document.replace(project, null, true, this.folder)
  }

  async recover(id: string): Promise<Opened> {
    const saved = this.recovery.read(id)
    if (!saved) throw new InputError('The autosaved project can no longer be read.')
    const opened = await this.document.replace(saved.project, saved.path, true)
    if (opened) {
      this.recovery.flush()
      this.recovery.discard(id)
    }
    return opened
  }

  async chooseDepthTrack(project: Project, name: string, picker: Picker): Promise<Project | null> {
    this.document.checkAllowed(project)
    const { picture } = cameraNamed(project.cameras, name)
    const start = picture && dirname(picture.path)
    const [path] = await chooseInputs(this.windows.main, `Depth for ${name}`, picker, { start })
    if (!path) return null
    const attach = (camera: Camera): Camera => {
      if (camera.name !== name) return camera
      const encoding = camera.depth?.encoding ?? { kind: 'relative', invert: false }
      return { ...camera, estimate: undefined, depth: { track: looseTrack(path, camera.picture?.raw), encoding } }
    }
    const { recogniseDepth } = await import('../engine/import/depth-encodings')
    const cameras = project.cameras.map(attach)
    const camera = cameraNamed(cameras, name)
    camera.depth = await recogniseDepth(camera.depth!, name === 'right' ? 'right' : 'left', [])
    return this.allowed({ ...project, cameras })
  }

  async chooseEditTrack(title: string, picker: Picker): Promise<Track | null> {
    const [path] = await chooseInputs(this.windows.main, title, picker, { start: this.document.folder })
    if (!path) return null
    const track = looseTrack(path, undefined)
    this.document.allowTracks([track])
    return track
  }

  async relink(missing: string, picker: Picker): Promise<Project | null> {
    const [chosen] = await chooseInputs(this.windows.main, `Find ${basename(missing)}`, picker)
    return chosen ? this.allowed(relinkMedia(this.document.project, missing, chosen)) : null
  }

  private allowed(project: Project): Project {
    this.document.allow(project)
    return project
  }
}
