import type { Component } from 'vue'
import { canSwapEyes, inputLayoutOf } from '../../core/depth/input/input-layout'
import BudgetSection from '../features/budget/BudgetSection.vue'
import ShotSection from '../features/budget/ShotSection.vue'
import { BUDGET_SECTION } from '../features/budget/store'
import ExportQueue from '../features/export/ExportQueue.vue'
import DepthTrackSection from '../features/inspector/DepthTrackSection.vue'
import MethodSection from '../features/inspector/MethodSection.vue'
import OutlinesSection from '../features/inspector/OutlinesSection.vue'
import OutputSection from '../features/inspector/OutputSection.vue'
import ScoresSection from '../features/inspector/ScoresSection.vue'
import StereoInputSection from '../features/inspector/StereoInputSection.vue'
import ViewSection from '../features/inspector/ViewSection.vue'
import { isRetouching } from '../features/retouch/editing/store'
import EditList from '../features/retouch/EditList.vue'
import EditSection from '../features/retouch/EditSection.vue'
import CameraList from '../features/sources/CameraList.vue'
import ClipFacts from '../features/sources/ClipFacts.vue'
import MarkerList from '../features/sources/MarkerList.vue'
import { useExports } from '../state/exports'
import { useProject } from '../state/project'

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
  { title: 'Outlines', component: OutlinesSection },
  { title: 'Shot', component: ShotSection },
  { title: BUDGET_SECTION, component: BudgetSection },
  { title: 'Scores', component: ScoresSection },
  { title: 'Input layout', component: StereoInputSection, isShown: hasInputLayout },
  { title: 'Depth track', component: DepthTrackSection },
  { title: 'Output', component: OutputSection },
]
