import { defineAsyncComponent } from 'vue'

/** Loaded apart from the page, because the sources' registry brings the kernels with it. */
export const EstimateFields = defineAsyncComponent(
  (): Promise<typeof import('./EstimateFields.vue')> => import('./EstimateFields.vue'),
)
