<script setup lang="ts">
import { Film, Layers, TriangleAlert, Video } from '@lucide/vue'
import { computed } from 'vue'
import type { Camera } from '../../../contract/project'
import { counted, fileName } from '../../base/format'
import { useProject } from '../../state/project'
import { useWorkspace } from '../../state/workspace'

const [store, workspace] = [useProject(), useWorkspace()]
const cameras = computed((): readonly Camera[] => store.project?.cameras ?? [])
const listed = computed((): Camera[] =>
  cameras.value.filter((camera: Camera): boolean => Boolean(camera.picture ?? camera.depth ?? roleOf(camera))),
)

function roleOf({ name }: Camera): string | undefined {
  const { from, to } = store.project!.view
  return from.includes(name) ? 'Source' : to.kind === 'camera' && to.name === name ? 'Target' : undefined
}
</script>

<template>
  <button v-if="store.missing.length > 0" class="button warning" @click="workspace.dialog = 'relink'">
    <TriangleAlert /> Relink missing media…
  </button>
  <ul>
    <li v-for="camera in listed" :key="camera.name" :class="roleOf(camera)?.toLowerCase()">
      <div class="row name">
        <Video />
        <span class="truncated spacer" :title="camera.name">{{ camera.name }}</span>
        <span class="role">{{ roleOf(camera) }}</span>
      </div>
      <template v-for="(track, index) in [camera.picture, camera.depth?.track]" :key="index">
        <div
          v-if="track && (roleOf(camera) || listed.length <= 2 || store.missing.includes(track.path))"
          class="row track"
          :class="store.missing.includes(track.path) ? 'warning' : 'muted'"
          :title="track.path"
        >
          <component :is="index === 0 ? Film : Layers" :aria-label="index === 0 ? 'Picture' : 'Depth'" />
          <span class="truncated">{{ fileName(track.path) }}</span>
        </div>
      </template>
    </li>
  </ul>
  <p v-if="listed.length < cameras.length" class="note">
    {{ counted(cameras.length - listed.length, 'more camera') }} without pictures, as targets
  </p>
</template>

<style scoped>
li {
  padding-right: 6px;
}
.name {
  gap: 6px;
  height: 22px;
}
.name svg,
.role {
  color: var(--text-faint);
  font-size: var(--font-size-small);
}
.source :is(.name svg, .role) {
  color: var(--text);
}
.target :is(.name svg, .role) {
  color: var(--accent);
}
.track {
  gap: 6px;
  height: 19px;
  padding-left: 22px;
  font-size: var(--font-size-small);
}
.track svg {
  width: 12px;
}
</style>
