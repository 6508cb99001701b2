import type { AppWindow } from './app-window'

interface Sent {
  kind: string
  name?: string
  input?: { frame?: number; layer?: { kind: string; edits?: { before?: string } } }
}

/** Notes what the page sends to the engine from now on. The function it returns gives what has been noted since its last call. */
export async function noteMessages({ page }: AppWindow) {
  const noted = await page.evaluateHandle(() => {
    const { postMessage } = MessagePort.prototype
    const sent: Sent[] = []
    MessagePort.prototype.postMessage = function (this: MessagePort, message) {
      sent.push({ kind: message.kind, name: message.name, input: message.input })
      postMessage.call(this, message)
    }
    return sent
  })
  return () => noted.evaluate((sent) => sent.splice(0))
}

/** The frames that requests of this name were about, in ascending order. */
export function framesAsked(sent: Sent[], request: string) {
  const frames = sent.filter(({ name }) => name === request).map(({ input }) => input!.frame!)
  return [...new Set(frames)].sort((a, b) => a - b)
}
