import { cloudRequest, type Cloud, type CloudInput } from '../../../contract/ipc/requests/cloud'
import { pointCloud } from '../../../core/analysis/cloud/point-cloud'
import { encodingOf } from '../../../core/base/geometry/nearness'
import { rigOf, sourceCamera } from '../../../core/base/geometry/rig'
import { keyedSpace } from '../../../core/base/geometry/view-space'
import { filledView, handle, type RequestContext } from '../handler'

export const cloud = handle(
  cloudRequest,
  async ({ frame, method, mostPoints }: CloudInput, context: RequestContext): Promise<Cloud> => {
    const [{ cameras }, { view }] = [context.clip, context.project]
    const [filled, space] = await Promise.all([filledView(context, frame, method), context.clip.space()])
    // Without metric depth, the scene is not in the world of the calibration.
    const isMetric = encodingOf(sourceCamera(cameras, view)).kind === 'inverse-depth'
    const { footage } = context.clip
    const atFrame = view.keys?.length ? keyedSpace(space, footage.view.at(frame), footage.scene) : space
    return pointCloud(filled, atFrame, isMetric ? rigOf(cameras).cameras : [], mostPoints)
  },
)
