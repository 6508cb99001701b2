import { defineStore } from 'pinia'
import { failureOf } from '../../contract/ipc/failure'
import { callMain } from '../base/ipc/main'

const NOTICE_MS = 6000
const MOST_MESSAGES = 4

export interface Message {
  readonly kind: 'notice' | 'error'
  readonly text: string
  readonly action?: { readonly label: string; readonly run: () => unknown }
}

export const useMessages = defineStore('messages', {
  state: (): { messages: Message[] } => ({ messages: [] }),
  actions: {
    /** A notice goes by itself; an error stays until it is dismissed. */
    show(message: Message): void {
      this.dismiss(message.text)
      this.messages = [...this.messages, message].slice(-MOST_MESSAGES)
      if (message.kind === 'notice') setTimeout((): void => this.dismiss(message.text), NOTICE_MS)
    },
    dismiss(text: string): void {
      this.messages = this.messages.filter((message: Message): boolean => message.text !== text)
    },
    report(error: unknown): void {
      const { kind, message } = failureOf(error)
      if (kind === 'cancelled') return
      if (kind === 'fault')
        callMain('log', String((error as Error)?.stack ?? error).slice(0, 20_000)).catch(console.error)
      this.show({ kind: 'error', text: message })
    },
  },
})
