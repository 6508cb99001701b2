import { defineStage, type Stage, type StageCall } from '../../graph/stage'
import { renderSampleFrames, type SampleFrame } from './render-sample-frame'
import { SAMPLE_CAMERAS } from './rig'

/** What each of `SAMPLE_CAMERAS` sees, at the scene's size. */
export const sampleStage: Stage<null, SampleFrame[]> = defineStage({
  name: 'sample',
  gather: (): Promise<null> => Promise.resolve(null),
  compute: (_: null, { scene, frame }: StageCall<null>): SampleFrame[] =>
    renderSampleFrames(scene, SAMPLE_CAMERAS, frame),
})
