// What the application remembers between launches. A damaged file costs only those memories.
import { app } from 'electron'
import { mkdirSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import writeFileAtomic from 'write-file-atomic'
import { z } from 'zod'
import { log } from './log'

const MOST_RECENTS = 10
const WRITE_DELAY_MS = 500

const settingsSchema = z.object({
  recents: z.array(z.string()).catch([]),
  window: z
    .object({ x: z.number(), y: z.number(), width: z.number(), height: z.number(), maximised: z.boolean() })
    .optional()
    .catch(undefined),
  /** The URL has no password. That is kept only where the system can encrypt it. */
  farm: z.object({ url: z.string(), encryptedPassword: z.string(), root: z.string() }).partial().catch({}),
  /** The page's own: pane sizes, viewing mode and the like. */
  preferences: z.record(z.string(), z.json()).catch({}),
})

type Values = z.infer<typeof settingsSchema>

export class Settings {
  private readonly path = join(app.getPath('userData'), 'settings.json')
  private timer: NodeJS.Timeout | undefined
  values: Readonly<Values> = this.read()

  change(changed: Partial<Values>): void {
    this.values = { ...this.values, ...changed }
    this.timer ??= setTimeout((): void => this.flush(), WRITE_DELAY_MS)
  }

  addRecent(path: string): void {
    this.change({ recents: [...new Set([path, ...this.values.recents])].slice(0, MOST_RECENTS) })
  }

  flush(): void {
    if (!this.timer) return
    clearTimeout(this.timer)
    this.timer = undefined
    try {
      mkdirSync(dirname(this.path), { recursive: true })
      writeFileAtomic.sync(this.path, JSON.stringify(this.values, null, 2))
    } catch (error) {
      log.warn('Could not write the settings.', error)
    }
  }

  private read(): Values {
    try {
      return settingsSchema.parse(JSON.parse(readFileSync(this.path, 'utf8')))
    } catch {
      return settingsSchema.parse({})
    }
  }
}
