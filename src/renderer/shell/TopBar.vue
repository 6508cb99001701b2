<script setup lang="ts">
import { Keyboard, PanelLeft, PanelRight, Redo2, Undo2, Upload } from '@lucide/vue'
import ExportProgress from '../features/export/ExportProgress.vue'
import ActionButton from '../shared/actions/ActionButton.vue'
import { useClip } from '../state/clip'
import { useProject } from '../state/project'
import { useWorkspace } from '../state/workspace'
import { centreViews } from './centre-views'

const [store, clip, workspace] = [useProject(), useClip(), useWorkspace()]
</script>

<template>
  <header>
    <div class="row">
      <h1 class="truncated">{{ store.project?.name }}</h1>
      <span v-if="store.unsaved" class="muted">Edited</span>
    </div>
    <nav role="tablist" aria-label="Views">
      <button
        v-for="{ id, label } in centreViews"
        :key="id"
        role="tab"
        :aria-selected="workspace.view === id"
        @click="workspace.view = id"
      >
        {{ label }}
      </button>
    </nav>
    <div class="row end">
      <ExportProgress />
      <ActionButton action="undo" :icon="Undo2" />
      <ActionButton action="redo" :icon="Redo2" />
      <hr />
      <ActionButton action="sources" class="quiet" :icon="PanelLeft" />
      <ActionButton action="inspector" class="quiet" :icon="PanelRight" />
      <ActionButton action="keys" :icon="Keyboard" />
      <button class="button primary" :disabled="!clip.info" @click="workspace.dialog = 'export'">
        <Upload /> Export…
      </button>
    </div>
  </header>
</template>

<style scoped>
header {
  display: grid;
  flex: none;
  grid-template-columns: minmax(0, 1fr) auto minmax(0, 1fr);
  gap: 16px;
  height: var(--bar-height);
  padding: 0 8px 0 12px;
  border-bottom: 1px solid var(--seam);
  background: var(--bar);
}
h1 {
  font-size: 13px;
}
nav {
  display: flex;
}
[role='tab'] {
  padding: 2px 16px 0;
  border-bottom: 2px solid transparent;
  color: var(--text-muted);
  font-weight: 500;
}
[role='tab']:hover {
  color: var(--text);
}
[role='tab'][aria-selected='true'] {
  border-color: var(--accent);
  color: var(--text);
}
.end {
  gap: 6px;
  justify-content: flex-end;
}
hr {
  height: 16px;
  margin: 0 2px;
  border: 0;
  border-left: 1px solid var(--line);
}
/* Shown is these panes' usual state, which should not draw the eye. */
.end :deep(.icon-button.quiet[aria-pressed='true']) {
  background: none;
  color: var(--text);
}
.primary svg {
  width: 14px;
}
</style>
