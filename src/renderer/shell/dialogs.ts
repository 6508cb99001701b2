import type { Component } from 'vue'
import ExportDialog from '../features/export/ExportDialog.vue'
import FarmDialog from '../features/export/FarmDialog.vue'
import DoctorDialog from '../features/help/DoctorDialog.vue'
import LicencesDialog from '../features/help/LicencesDialog.vue'
import ModelsDialog from '../features/models/ModelsDialog.vue'
import RelinkDialog from '../features/projects/RelinkDialog.vue'
import KeySheet from './KeySheet.vue'

/** By the name that `useWorkspace().dialog` takes. Each emits `close`. */
export const dialogs: Readonly<Record<string, Component>> = {
  export: ExportDialog,
  farm: FarmDialog,
  relink: RelinkDialog,
  models: ModelsDialog,
  keys: KeySheet,
  doctor: DoctorDialog,
  licences: LicencesDialog,
}
