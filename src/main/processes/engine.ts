// The entry of the process that makes the viewer's pictures.
import type { MessageEvent, MessagePortMain } from 'electron'
import type { FromEngine } from '../../contract/ipc/engine'
import { toEngineProcessSchema } from '../../contract/ipc/processes'
import { EngineHost } from '../../engine/host/engine-host'
import { logCommands } from '../../engine/media/children'
import { everyFrameOnce } from '../../engine/media/ffmpeg-tools'
import { loadSharp } from '../../engine/media/load-sharp'

const host = new EngineHost({ onFault: console.error })
logCommands(console.log)
// Both get ready while the page loads. A missing ffmpeg is reported by the first request that needs it.
void loadSharp()
everyFrameOnce().catch((): void => {})

function serve(port: MessagePortMain): void {
  const connection = host.connect((message: FromEngine): void => port.postMessage(message))
  port.on('message', ({ data }: MessageEvent): void => connection.receive(data))
  port.on('close', connection.close)
  port.start()
}

process.parentPort.on('message', ({ data, ports }: MessageEvent): void => {
  const message = toEngineProcessSchema.parse(data)
  if (message.kind === 'allow') host.allowMedia(message.paths)
  else if (message.kind === 'connect') serve(ports[0])
  else process.exit()
})
