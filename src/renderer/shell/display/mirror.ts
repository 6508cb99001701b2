// The second display is a page of its own that follows the main window's state, and sends its keys back.
import { useEventListener } from '@vueuse/core'
import { computed, markRaw, watch } from 'vue'
import { z } from 'zod'
import { projectSchema, type Project } from '../../../contract/project'
import { callMain, onMain, type EventOf } from '../../base/ipc/main'
import { useViewer } from '../../features/viewer/store'
import { usePlayhead } from '../../state/playhead'
import { useProject } from '../../state/project'
import { useViewport } from '../../state/viewport'
import { useWorkspace } from '../../state/workspace'
import { pressKey } from '../actions/use-actions'

const CHANNEL = 'second-display'

const messageSchema = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('hello') }),
  z.object({ kind: z.literal('project'), project: projectSchema.nullable(), opening: z.number() }),
  z.object({
    kind: z.literal('viewing'),
    frame: z.number(),
    speed: z.number(),
    mode: z.string(),
    overlay: z.string(),
    /** Multiples of the zoom that fits, because the displays differ in size. */
    magnification: z.number().nullable(),
    x: z.number(),
    y: z.number(),
  }),
  z.object({
    kind: z.literal('key'),
    key: z.string(),
    code: z.string(),
    shiftKey: z.boolean(),
    altKey: z.boolean(),
    ctrlKey: z.boolean(),
    metaKey: z.boolean(),
  }),
])

type Message = z.infer<typeof messageSchema>

function openChannel(receive: (message: Message) => void): (message: Message) => void {
  const channel = new BroadcastChannel(CHANNEL)
  channel.onmessage = ({ data }: MessageEvent): void => receive(messageSchema.parse(data))
  return (message: Message): void => channel.postMessage(message)
}

export function leadSecondDisplay(): void {
  const [store, playhead, viewer, viewport, workspace] = [
    useProject(),
    usePlayhead(),
    useViewer(),
    useViewport(),
    useWorkspace(),
  ]
  const project = computed((): Message => ({ kind: 'project', project: store.project, opening: store.opening }))
  const viewing = computed((): Message => ({
    kind: 'viewing',
    frame: playhead.frame,
    speed: playhead.speed,
    mode: viewer.mode,
    overlay: viewer.overlay,
    magnification: viewport.zoom && viewport.zoom / viewport.fitZoom,
    ...viewport.centre,
  }))
  const send = openChannel((message: Message): void => {
    if (message.kind === 'key') pressKey(new KeyboardEvent('keydown', message))
    if (message.kind !== 'hello') return
    workspace.hasSecondDisplay = true
    send(project.value)
    send(viewing.value)
  })
  for (const state of [project, viewing])
    watch(state, (message: Message): unknown => workspace.hasSecondDisplay && send(message))
  onMain('second-display', ({ on }: EventOf<'second-display'>): void => void (workspace.hasSecondDisplay = on))
}

export function followMainWindow(): void {
  const [store, playhead, viewer, viewport] = [useProject(), usePlayhead(), useViewer(), useViewport()]
  const send = openChannel((message: Message): void => {
    if (message.kind === 'project') {
      store.project = message.project && markRaw<Project>(message.project)
      store.opening = message.opening
    } else if (message.kind === 'viewing') {
      const { frame, speed, mode, overlay, magnification, x, y } = message
      playhead.$patch({ frame, speed })
      viewer.$patch({ mode, overlay })
      viewport.$patch({ zoom: magnification && magnification * viewport.fitZoom, centre: { x, y } })
    }
  })
  useEventListener('keydown', ({ key, code, shiftKey, altKey, ctrlKey, metaKey }: KeyboardEvent): void => {
    if (key === 'Escape') void callMain('setSecondDisplay', false)
    else send({ kind: 'key', key, code, shiftKey, altKey, ctrlKey, metaKey })
  })
  send({ kind: 'hello' })
}
