<script setup lang="ts">
import type { Project } from '../../../contract/project'
import { chooseDepthSource, estimateInEffect } from '../../../core/depth/sources/estimate-in-effect'
import EmptyState from '../../base/controls/EmptyState.vue'
import { useClip } from '../../state/clip'
import { sourceOf, useProject } from '../../state/project'
import ComparedFills from './ComparedFills.vue'

const [store, clip] = [useProject(), useClip()]

/** A pair is kept on request, or for want of depth. Naming the matching that it gets anyway ends the second. */
function synthesise(): void {
  store.edit('Synthesise the Second Eye', (project: Project): void => {
    project.view.filmed = undefined
    const camera = sourceOf(project)!
    const matching = !camera.estimate && estimateInEffect(project.cameras, camera)
    if (matching) chooseDepthSource(project, matching.source)
  })
}
</script>

<template>
  <div v-if="clip.info?.isFilmed" class="view">
    <div class="stage">
      <EmptyState kind="empty" title="Both eyes are as filmed">
        There is no fill to compare. Make the second eye from the first, and the filmed one becomes the truth.
        <template #buttons><button class="button" @click="synthesise">Synthesise the Second Eye</button></template>
      </EmptyState>
    </div>
  </div>
  <ComparedFills v-else />
</template>
