import type { Component } from 'vue'
import { canSwapEyes, inputLayoutOf } from '../../core/depth/input/input-layout'
import BudgetSection from '../budget/BudgetSection.vue'
import ShotSection from '../budget/ShotSection.vue'
import { BUDGET_SECTION } from '../budget/store'
import ExportQueue from '../export/ExportQueue.vue'
import { useExports } from '../export/store'
import DepthTrackSection from '../inspector/DepthTrackSection.vue'
import MethodSection from '../inspector/MethodSection.vue'
import OutputSection from '../inspector/OutputSection.vue'
import StereoInputSection from '../inspector/StereoInputSection.vue'
import ViewSection from '../inspector/ViewSection.vue'
import EditList from '../retouch/EditList.vue'
import EditSection from '../retouch/EditSection.vue'
import { isRetouching } from '../retouch/store'
import ScoresSection from '../scores/ScoresSection.vue'
import CameraList from '../sources/CameraList.vue'
import ClipFacts from '../sources/ClipFacts.vue'
import MarkerList from '../sources/MarkerList.vue'
import { useProject } from '../stores/project'

export interface Section {
  readonly title: string
  /** Mounted while the section is unfolded and a project is open. Its clip may not be open yet. */
  readonly component: Component
  readonly isShown?: () => boolean
}

function hasInputLayout(): boolean {
  const cameras = useProject().project?.cameras
  return cameras !== undefined && (canSwapEyes(cameras) || inputLayoutOf(cameras) !== undefined)
}

export const sourceSections: readonly Section[] = [
  { title: 'Exports', component: ExportQueue, isShown: (): boolean => useExports().jobs.length > 0 },
  { title: 'Cameras', component: CameraList },
  { title: 'Edits', component: EditList },
  { title: 'Clip', component: ClipFacts },
  { title: 'Markers', component: MarkerList },
]

export const inspectorSections: readonly Section[] = [
  { title: 'Edit', component: EditSection, isShown: isRetouching },
  { title: 'View', component: ViewSection },
  { title: 'Hole filling', component: MethodSection },
  { title: 'Shot', component: ShotSection },
  { title: BUDGET_SECTION, component: BudgetSection },
  { title: 'Scores', component: ScoresSection },
  { title: 'Input layout', component: StereoInputSection, isShown: hasInputLayout },
  { title: 'Depth track', component: DepthTrackSection },
  { title: 'Output', component: OutputSection },
]
