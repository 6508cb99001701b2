// The source's picture beside its depth, for displays that make their own views. Nothing is warped or filled.
import { withBitDepth } from '../../base/picture/bit-depth'
import type { Picture, Size } from '../../base/picture/plane'
import { sourceStage } from '../../depth/source-stage'
import type { Gathering } from '../../graph/stage'
import type { SourceView } from '../../base/picture/view'
import { gatherSourcePicture } from './eyes'
import { oneFileLayout, type Arrangement, type Layout, type Rendition } from './layout'
import { doubled, join } from './pack'
import { depthPicture } from './passes'

const pictureAndDepth: Arrangement<SourceView> = {
  colour: 'standard',
  showsDepth: true,
  size: (eye: Size): Size => doubled(eye, 'width'),
  async gather(gathering: Gathering<Rendition>): Promise<SourceView> {
    const [picture, { disparity }] = await Promise.all([
      gatherSourcePicture(gathering),
      gathering.get(sourceStage, gathering.frame, null),
    ])
    return { picture, disparity }
  },
  arrange: ({ picture, disparity }: SourceView, rendition: Rendition): Picture =>
    join(withBitDepth(picture, rendition.bitDepth), depthPicture(disparity, rendition), 'width'),
}

export const rgbd: Layout = oneFileLayout(
  { name: 'rgbd', label: 'RGB-D: picture and depth', nameEndings: { vr: '_RGBD' } },
  pictureAndDepth,
)
