import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { npm, root, say } from './run.mjs'

const readJson = (...parts) => JSON.parse(readFileSync(join(root, ...parts), 'utf8'))

function isInstalled([path, { version, optional, devOptional }]) {
  if (path === '' || optional || devOptional) return true
  return existsSync(join(root, path, 'package.json')) && readJson(path, 'package.json').version === version
}

/** Installs the locked packages, unless they are all there. */
export function ensurePackages() {
  if (Object.entries(readJson('package-lock.json').packages).every(isInstalled)) return
  say('Installing packages.')
  npm(['ci', '--include=dev', '--no-audit', '--no-fund'])
}
