<script setup lang="ts">
import { computed } from 'vue'
import type { Camera, Project, Track } from '../../../../contract/project'
import { sourceOf, useProject } from '../../../state/project'
import TrackField from '../fields/TrackField.vue'

const HOLDS_PIXELS = /\.(pfm|exr)$/i

/** The depth of a flat picture. A pair has its own. */
const store = useProject()
const camera = computed((): Camera | undefined =>
  store.project?.cameras.length === 1 ? store.project.cameras[0] : undefined,
)

function write(project: Project, track: Track): void {
  const source = sourceOf(project)!
  source.depth = {
    track,
    encoding: HOLDS_PIXELS.test(track.path) ? { kind: 'disparity', scale: 1 } : { kind: 'relative', invert: false },
  }
  delete source.estimate
}
</script>

<template>
  <TrackField
    v-if="camera"
    label="Depth map"
    hint="The picture's depth, lighter for nearer things. Depth track, below, says how it is read."
    :path="camera.estimate ? undefined : camera.depth?.track.path"
    :write="write"
    takes-folders
  />
</template>
