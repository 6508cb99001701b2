// The page has an origin of its own that serves only its bundle. From file:// it could read the whole disk.
import { protocol, session, type Session, type WebContents } from 'electron'
import { readFile } from 'node:fs/promises'
import { extname, join, sep } from 'node:path'
import { packageRoot } from '../engine/package-root'

const SCHEME = 'stereoloom'
export const PAGE_URL = `${SCHEME}://app/index.html`

const CONTENT_SECURITY_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "font-src 'self'",
  "img-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ')

const CONTENT_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
  '.woff2': 'font/woff2',
}

/** Must run before the application is ready. */
export function registerPageScheme(): void {
  protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges: { standard: true, secure: true } }])
}

async function serve({ url }: Request): Promise<Response> {
  const folder = join(packageRoot(), 'out/renderer')
  const path = join(folder, new URL(url).pathname)
  const type = CONTENT_TYPES[extname(path)]
  const body = type && path.startsWith(folder + sep) && (await readFile(path).catch((): undefined => undefined))
  if (!body) return new Response(null, { status: 404 })
  return new Response(body, { headers: { 'Content-Type': type, 'Content-Security-Policy': CONTENT_SECURITY_POLICY } })
}

/** It lives in memory, so that two instances of the application do not fight over one profile. */
export function createPageSession(): Session {
  const pages = session.fromPartition(SCHEME)
  pages.protocol.handle(SCHEME, serve)
  pages.setSpellCheckerEnabled(false)
  pages.setPermissionCheckHandler((): boolean => false)
  pages.setPermissionRequestHandler(
    (_page: WebContents, _permission: string, answer: (granted: boolean) => void): void => answer(false),
  )
  return pages
}
