// Where the farm is. The password never goes back to the page, and reaches the disk only encrypted by the system.
import { safeStorage } from 'electron'
import type { FarmView } from '../contract/ipc/export'
import { InputError } from '../core/base/input-error'
import { parseRedisUrl } from '../engine/farm/redis-url'
import type { Settings } from './settings'

export class FarmAccess {
  /** As a URL holds it, and only once it has been typed in this run. */
  private typedPassword: string | undefined

  constructor(private readonly settings: Settings) {}

  get view(): FarmView {
    const { url = fromEnvironment().url, root = process.env.STEREOLOOM_ROOT ?? '' } = this.settings.values.farm
    return { url, root, hasPassword: this.passwordFor(url) !== '' }
  }

  /** With the password in the URL. */
  get place(): { url: string; root: string } {
    const { url, root } = this.view
    if (root === '') throw new InputError('Choose the folder that the farm shares.')
    return { url: Object.assign(parseRedisUrl(url), { password: this.passwordFor(url) }).href, root }
  }

  setRoot(root: string): void {
    this.settings.change({ farm: { ...this.settings.values.farm, root } })
  }

  setAddress(text: string, typed: string): void {
    const { url, password: inUrl } = splitPassword(text.trim())
    const password = encodeURIComponent(typed) || inUrl
    const { farm } = this.settings.values
    if (password === '' && url === farm.url) return
    this.typedPassword = password || undefined
    const isKept = password !== '' && canEncrypt()
    const encryptedPassword = isKept ? safeStorage.encryptString(password).toString('base64') : undefined
    this.settings.change({ farm: { ...farm, url, encryptedPassword } })
    // A job that outlives a crash must find its farm again.
    this.settings.flush()
  }

  private passwordFor(url: string): string {
    const given = fromEnvironment()
    return (
      this.typedPassword ??
      decrypted(this.settings.values.farm.encryptedPassword) ??
      (given.url === url ? given.password : '')
    )
  }
}

function splitPassword(text: string): { url: string; password: string } {
  const url = parseRedisUrl(text)
  const { password } = url
  return { url: Object.assign(url, { password: '' }).href, password }
}

function fromEnvironment(): { url: string; password: string } {
  try {
    return splitPassword(process.env.STEREOLOOM_REDIS ?? '')
  } catch {
    return { url: '', password: '' }
  }
}

/** Without a keyring, Linux encrypts with a key that everyone knows. */
function canEncrypt(): boolean {
  const hasNoKeyring = process.platform === 'linux' && safeStorage.getSelectedStorageBackend() === 'basic_text'
  return !hasNoKeyring && safeStorage.isEncryptionAvailable()
}

function decrypted(text: string | undefined): string | undefined {
  try {
    return text && safeStorage.decryptString(Buffer.from(text, 'base64'))
  } catch {
    return undefined
  }
}
