<script setup lang="ts">
import { TooltipProvider } from 'reka-ui'
import { watch } from 'vue'
import type { Opened } from '../../contract/ipc/main'
import type { Project } from '../../contract/project'
import { callMain, onMain, type EventOf } from '../base/ipc/main'
import DropTarget from '../features/projects/DropTarget.vue'
import ImportSheet from '../features/projects/ImportSheet.vue'
import { useOpening } from '../features/projects/store'
import WelcomeScreen from '../features/projects/WelcomeScreen.vue'
import { followRevisions } from '../shared/frames/revisions'
import { followProject } from '../state/clip'
import { followExports } from '../state/exports'
import { useMessages } from '../state/messages'
import { useProject } from '../state/project'
import { useWorkspace } from '../state/workspace'
import { useActions } from './actions/use-actions'
import { dialogs } from './dialogs'
import { leadSecondDisplay } from './display/mirror'
import MessageList from './MessageList.vue'
import ProjectWorkspace from './ProjectWorkspace.vue'

const [store, opening, workspace] = [useProject(), useOpening(), useWorkspace()]

useActions()
followProject()
followRevisions()
followExports()
leadSecondDisplay()

watch(
  (): Project | null => store.project,
  async (project: Project | null): Promise<void> => {
    if (!project) return
    const missing = await callMain('projectChanged', { project, unsaved: store.unsaved })
    if (store.project === project) store.missing = missing
  },
)
onMain('opened', ({ opened }: EventOf<'opened'>): void => void opening.open(async (): Promise<Opened> => opened))
onMain('failed', ({ failure }: EventOf<'failed'>): void => useMessages().show({ kind: 'error', text: failure.message }))
onMain('sample-progress', ({ share }: EventOf<'sample-progress'>): void => void (opening.sampleProgress = share))
onMain('full-screen', ({ on }: EventOf<'full-screen'>): void => void (workspace.isFullScreen = on))
void opening.open((): Promise<Opened> => callMain('openInitial', null))
</script>

<template>
  <TooltipProvider :delay-duration="500" disable-hoverable-content ignore-non-keyboard-focus>
    <ProjectWorkspace v-if="store.project" :key="store.opening" />
    <WelcomeScreen v-else />
    <ImportSheet
      v-if="opening.proposal"
      :key="JSON.stringify(opening.proposal)"
      :proposal="opening.proposal"
      @close="opening.proposal = null"
    />
    <!-- Footage may need a model before it can be imported. -->
    <component
      :is="dialogs[workspace.dialog]"
      v-if="workspace.dialog && (!opening.proposal || workspace.dialog === 'models')"
      @close="workspace.dialog = null"
    />
    <DropTarget />
    <MessageList />
  </TooltipProvider>
</template>
