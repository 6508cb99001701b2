import { footagePart, PROJECT_SLOTS } from '../../contract/ipc/engine'
import type { Project } from '../../contract/project'
import { keyOf } from '../../core/graph/key'
import { openClip, type Clip } from '../clip/open-clip'
import { Synthesiser, type SynthesiserOptions } from '../synthesis/synthesiser'

/** `survey` walks the whole clip for the timeline, so it must not move the viewer's decoders or flush its cache. */
export type LaneName = 'viewer' | 'survey'

interface OpenMedia {
  readonly opening: Promise<Clip>
  /** By the key of their footage, in order of last use. A page turns between its projects from one request to the next. */
  readonly clips: Map<string, Promise<Clip>>
  users: number
}

/** A cache of stage values with decoders of its own. */
export class Lane {
  readonly synthesiser: Synthesiser
  private readonly media = new Map<string, OpenMedia>()
  private latest = ''

  constructor(options: SynthesiserOptions) {
    this.synthesiser = new Synthesiser(options)
  }

  /** Media stays open for the next request, until one comes for other media. */
  async withClip<Result>(project: Project, work: (clip: Clip) => Promise<Result>): Promise<Result> {
    const key = (this.latest = keyOf(footagePart(project).media))
    const media = this.media.get(key) ?? this.open(key, project)
    media.users++
    try {
      return await work(await this.clipOf(media, project))
    } finally {
      media.users--
      await this.closeUnused()
    }
  }

  async close(): Promise<void> {
    await this.synthesiser.close()
    this.latest = ''
    await this.closeUnused()
  }

  private open(key: string, project: Project): OpenMedia {
    // Without the edits, so that a faulty one does not close the media.
    const unedited = { ...project, edits: [] }
    const opening = openClip(unedited)
    const media = { opening, clips: new Map([[keyOf(footagePart(unedited)), opening]]), users: 0 }
    this.media.set(key, media)
    opening.catch((): boolean => this.media.delete(key))
    return media
  }

  private clipOf({ opening, clips }: OpenMedia, project: Project): Promise<Clip> {
    const key = keyOf(footagePart(project))
    const { view, edits, outlines = {} } = project
    const clip = clips.get(key) ?? opening.then((opened) => opened.withView(view, edits, outlines))
    if (!clips.delete(key)) clip.catch(() => clips.delete(key))
    clips.set(key, clip)
    if (clips.size > PROJECT_SLOTS) clips.delete(clips.keys().next().value!)
    return clip
  }

  private async closeUnused(): Promise<void> {
    for (const [key, { opening, users }] of this.media) {
      if (users > 0 || key === this.latest) continue
      this.media.delete(key)
      await (await opening).close()
    }
  }
}
