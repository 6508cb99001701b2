// Finds an Electron binary, or fetches one. The scripts use the built copy of this module.
import { existsSync, mkdirSync, readFileSync, statSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { InputError } from '../../core/base/input-error'
import { cacheFolder } from '../cache-folder'
import { runChild } from '../media/children'
import { ensureFallback, FALLBACK, fallbackPath, mayFallBack } from './fallback'

export { FALLBACK }

export interface FoundElectron {
  readonly path: string
  readonly origin: 'running' | 'setting' | 'official' | 'fallback'
}

const RETRY_AFTER_MS = 24 * 3600 * 1000

export const FALLBACK_NOTICE: string =
  `Electron's official download failed, so Electron ${FALLBACK.electron} from the third-party package ` +
  `${FALLBACK.package} is used. STEREOLOOM_NO_ELECTRON_FALLBACK=1 forbids this.`

/** One that is here already. */
export function presentElectron(): FoundElectron | undefined {
  if (process.versions.electron) return { path: process.execPath, origin: 'running' }
  const chosen = process.env.ELECTRON_EXEC_PATH
  if (chosen && !existsSync(chosen)) {
    throw new InputError(`ELECTRON_EXEC_PATH names ${chosen}, which does not exist. Correct it or unset it.`)
  }
  if (chosen) return { path: chosen, origin: 'setting' }
  const official = officialPath()
  if (official) return { path: official, origin: 'official' }
  return mayFallBack() && existsSync(fallbackPath()) ? { path: fallbackPath(), origin: 'fallback' } : undefined
}

/** The path of the user's binary, the official one, or the fallback once the download has failed. */
export async function ensureElectron(say: (notice: string) => void): Promise<string> {
  const present = presentElectron()
  if (present && present.origin !== 'fallback') return present.path

  const failure = join(cacheFolder(), 'electron-download-failed')
  const failedLately = existsSync(failure) && Date.now() - statSync(failure).mtimeMs < RETRY_AFTER_MS
  if (!mayFallBack() || !failedLately) {
    say('Downloading Electron.')
    await runChild(process.execPath, [join(packageFolder(), 'install.js')])
    const downloaded = officialPath()
    if (downloaded) return downloaded
    if (!mayFallBack()) {
      throw new Error(
        `Electron could not be downloaded. To see why, run: node "${join(packageFolder(), 'install.js')}". ` +
          'ELECTRON_EXEC_PATH can name a binary that you have.',
      )
    }
    mkdirSync(cacheFolder(), { recursive: true })
    writeFileSync(failure, '')
  }
  say(FALLBACK_NOTICE)
  return ensureFallback()
}

function packageFolder(): string {
  try {
    return dirname(createRequire(import.meta.url).resolve('electron/package.json'))
  } catch {
    throw new Error('The window needs the electron package. Run "npm install electron", then try again.')
  }
}

function officialPath(): string | undefined {
  const pathFile = join(packageFolder(), 'path.txt')
  const binary = existsSync(pathFile) && join(packageFolder(), 'dist', readFileSync(pathFile, 'utf8'))
  return binary && existsSync(binary) ? binary : undefined
}
