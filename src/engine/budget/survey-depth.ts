import type { Project } from '../../contract/project'
import type { ClipDepth } from '../../core/analysis/budget/fit'
import { measuredProject, type DepthScale, type FrameDepth } from '../../core/analysis/budget/frame-depth'
import { frameDepthStage, parallaxOf } from '../../core/analysis/budget/measure'
import { Cancelled } from '../../core/base/runtime/cancellation'
import { openClip, type Clip } from '../clip/open-clip'
import { framesPerSecond } from '../clip/register-depth'
import { rangeOf, type RenderHooks } from '../render/render-project'
import { Synthesiser } from '../synthesis/synthesiser'

/** Of a clip that was opened from a `measuredProject`. */
export async function depthScaleOf(clip: Clip): Promise<DepthScale> {
  const { width, height } = clip.footage.scene
  const geometry = clip.footage.view.at(0)
  const { far, near } = (await clip.space()).depthRange
  const atCentre = (disparity: number): number =>
    (100 * parallaxOf(geometry, [(width - 1) / 2, (height - 1) / 2, disparity])[0]) / width
  return { far: atCentre(far), near: atCentre(near) }
}

/** Measures every frame of the project's range. Nothing is warped or filled. */
export async function surveyDepth(
  project: Project,
  threads: number | undefined,
  hooks: RenderHooks = {},
): Promise<ClipDepth> {
  const { signal, onProgress, onNotice } = hooks
  const synthesiser = new Synthesiser({ threads })
  let opened: Clip | undefined
  try {
    opened = await openClip(project)
    for (const notice of opened.assumptions) onNotice?.(notice)
    const clip = await opened.withView(measuredProject(project).view)
    const range = rangeOf(project, clip)
    const [total, start] = [range.last - range.first + 1, performance.now()]
    const frames: FrameDepth[] = []
    onProgress?.({ done: 0, total, seconds: 0 })
    for await (const { value } of synthesiser.stream(clip.footage, frameDepthStage, range, null, { signal }))
      onProgress?.({ done: frames.push(value), total, seconds: (performance.now() - start) / 1000 })
    const { frameCount } = clip.footage.scene
    return {
      frames,
      scale: await depthScaleOf(clip),
      frameCount,
      framesPerSecond: framesPerSecond(clip.rate),
    }
  } catch (error) {
    // Ctrl-C reaches ffmpeg too, whose end must not pass for a fault in the file.
    throw signal?.aborted ? new Cancelled() : error
  } finally {
    await Promise.all([synthesiser.close(), opened?.close()])
  }
}
