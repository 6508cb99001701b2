<script setup lang="ts">
import { FileVideo, FolderOpen, History, Play } from '@lucide/vue'
import type { Opened } from '../../../contract/ipc/main'
import { PROJECT_EXTENSION } from '../../../contract/project'
import EmptyState from '../../base/controls/EmptyState.vue'
import { fileName, folderOf } from '../../base/format'
import { callMain } from '../../base/ipc/main'
import { useActionLookup } from '../../shared/actions/lookup'
import { useExports } from '../../state/exports'
import ExportQueue from '../export/ExportQueue.vue'
import { useOpening } from './store'

const STARTS = [
  { action: 'open-sample', icon: Play, title: 'Open the sample', text: 'A courtyard seen by three cameras' },
  { action: 'open', icon: FileVideo, title: 'Open files…', text: 'A video, a stereo pair or a project' },
  { action: 'open-folder', icon: FolderOpen, title: 'Open a folder…', text: 'A multiview data set, or frames' },
]
const logo = new URL('../../../../resources/icon.svg', import.meta.url).href

const actionNamed = useActionLookup()
const [opening, queue] = [useOpening(), useExports()]
const open = (call: 'openRecent' | 'recover', name: string): Promise<void> =>
  opening.open((): Promise<Opened> => callMain(call, name))
const timeOf = (savedAt: number): string =>
  new Date(savedAt).toLocaleString([], { dateStyle: 'medium', timeStyle: 'short' })
void opening.refreshWelcome()
</script>

<template>
  <EmptyState v-if="opening.sampleProgress !== null" kind="busy" title="Rendering the sample">
    This happens once.
    <progress aria-label="The sample" :value="opening.sampleProgress" />
  </EmptyState>
  <EmptyState v-else-if="opening.isBusy && !opening.proposal" kind="busy" title="Opening…" />
  <main v-else>
    <div class="sheet">
      <header class="row">
        <img :src="logo" alt="" width="52" height="52" />
        <div>
          <h1>Stereoloom</h1>
          <p class="muted">Make a second eye, and fill its holes across space and time.</p>
        </div>
      </header>
      <div v-for="{ id, name, savedAt } in opening.welcome.recoveries" :key="id" class="row recovery">
        <History class="warning" />
        <span class="spacer truncated">Unsaved changes to “{{ name }}”, from {{ timeOf(savedAt) }}</span>
        <button class="button" @click="callMain('discardRecovery', id).then(opening.refreshWelcome)">Discard</button>
        <button class="button primary" @click="open('recover', id)">Recover</button>
      </div>
      <div class="starts">
        <button v-for="{ action, icon, title, text } in STARTS" :key="action" @click="actionNamed(action).run()">
          <component :is="icon" />
          <h2>{{ title }}</h2>
          <p class="note">{{ text }}</p>
        </button>
      </div>
      <section v-if="queue.jobs.length > 0" aria-label="Exports">
        <h2 class="muted">Exports</h2>
        <ExportQueue />
      </section>
      <section aria-label="Recent projects">
        <h2 class="muted">Recent projects</h2>
        <button
          v-for="path in opening.welcome.recents"
          :key="path"
          class="row recent"
          :title="path"
          @click="open('openRecent', path)"
        >
          <span class="truncated">{{ fileName(path).replace(PROJECT_EXTENSION, '') }}</span>
          <span class="note truncated spacer">{{ folderOf(path) }}</span>
        </button>
        <p v-if="opening.welcome.recents.length === 0" class="note">
          None yet. You can also drop files or a folder on this window.
        </p>
      </section>
    </div>
  </main>
</template>

<style scoped>
main {
  display: grid;
  height: 100%;
  overflow-y: auto;
  background: var(--sunken);
}
.sheet {
  display: flex;
  flex-direction: column;
  gap: 24px;
  width: 700px;
  margin: auto;
  padding: 24px 0 64px;
}
header {
  gap: 16px;
}
h1 {
  font-size: 22px;
  line-height: 1.3;
}
progress {
  width: 240px;
  margin-top: 12px;
}
.recovery {
  padding: 10px 12px;
  border: 1px solid #f0b44c55;
  border-radius: 6px;
}
.starts {
  display: grid;
  grid-template-columns: repeat(3, 1fr);
  gap: 12px;
}
.starts button {
  padding: 16px;
  border-radius: 6px;
  background: var(--bar);
}
.starts svg {
  width: 22px;
  height: 22px;
  margin-bottom: 10px;
  color: var(--accent);
}
.starts button:hover,
.recent:hover {
  background: var(--raised);
}
section h2 {
  margin-bottom: 6px;
}
.recent {
  width: calc(100% + 16px);
  height: 28px;
  margin: 0 -8px;
  padding: 0 8px;
  border-radius: var(--radius);
}
</style>
