import { once } from 'node:events'
import { copyFileSync, readFileSync, renameSync } from 'node:fs'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { dirname, join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { ENGINE_PORT, type Bridge } from '../../src/contract/ipc/bridge'
import { loadProject } from '../../src/engine/project/project-file'
import { changeProject, expect, readProject, test } from './support/fixtures'

declare const stereoloom: Bridge

const MARKUP = '<img src=x onerror=window.ran=true>'

test('markup in a name, a note or a file name stays text', async ({ launch, project }) => {
  const { cameras } = readProject(project)
  // Windows allows no such file.
  const file = process.platform === 'win32' ? 'centre.mp4' : `${MARKUP}.mp4`
  renameSync(join(dirname(project), 'centre.mp4'), join(dirname(project), file))
  cameras[0].name = MARKUP
  cameras[1].picture.path = file
  changeProject(project, { name: MARKUP, cameras, markers: [{ frame: 3, note: MARKUP }] })
  const app = await launch(project)
  await app.settled(0)

  await expect(app.page.getByRole('heading', { level: 1 })).toHaveText(MARKUP)
  await expect(app.field('Note at frame 3')).toHaveValue(MARKUP)
  await expect(app.page.getByRole('region', { name: 'Cameras' })).toContainText(file)
  await expect(app.page.locator('img[src=x]')).toHaveCount(0)
  expect(await app.page.evaluate('window.ran')).toBeUndefined()
})

test('the page reaches nothing but the open project', async ({ app, folder, project }) => {
  const { page } = app
  const call = (name: string, input: unknown) =>
    page.evaluate(([name, input]) => stereoloom.call(name as string, input), [name, input])

  await test.step('it is sandboxed and isolated', async () => {
    const window = await app.electron.browserWindow(page)
    expect(await window.evaluate(({ webContents }) => webContents.getLastWebPreferences())).toMatchObject({
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      webSecurity: true,
    })
    expect(await page.evaluate('[typeof require, typeof process]')).toEqual(['undefined', 'undefined'])
    expect(await page.evaluate(() => Object.keys(stereoloom).sort())).toEqual(['call', 'listen', 'openDropped'])
  })

  await test.step('main checks every message', async () => {
    const refused = { failure: expect.anything() }
    expect(await call('exports', null)).toEqual({ output: [] })
    expect(await call('constructor', null)).toEqual(refused)
    expect(await call('setFullScreen', 'yes')).toEqual(refused)
    expect(await call('discardRecovery', '../settings')).toEqual(refused)
    copyFileSync(project, join(folder, 'other.stereoloom'))
    expect(await call('openRecent', join(folder, 'other.stereoloom'))).toEqual(refused)
  })

  await test.step('neither main nor the engine takes other media', async () => {
    const own = await loadProject(project)
    const foreign = structuredClone(own)
    foreign.cameras[1].picture!.path = join(folder, 'private.mp4')
    copyFileSync(own.cameras[1].picture!.path, join(folder, 'private.mp4'))
    const refused = { failure: { message: expect.stringContaining('private.mp4 is not part of the open project') } }
    expect(await call('projectChanged', { project: foreign, unsaved: true })).toMatchObject(refused)
    expect(await call('acceptProposal', foreign)).toMatchObject(refused)

    const ask = (named: object, input: object) =>
      page.evaluate(
        ([channel, project, input]) =>
          new Promise((resolve) => {
            const send = ({ data, ports: [port] }: MessageEvent) => {
              if (data !== channel) return
              port.onmessage = ({ data: { kind, failure } }) => resolve({ kind, failure })
              port.postMessage({ kind: 'project', slot: 0, project })
              port.postMessage({ kind: 'request', id: 1, name: 'thumbnail', slot: 0, priority: 0, input })
            }
            addEventListener('message', send, { once: true })
            void stereoloom.call('connectEngine', null)
          }),
        [ENGINE_PORT, named, input],
      )
    expect(await ask(own, { frame: 0 })).toMatchObject({ kind: 'reply' })
    expect(await ask(own, { frame: -1 })).toMatchObject({ kind: 'failure' })
    expect(await ask(foreign, { frame: 0 })).toMatchObject(refused)
    expect(readFileSync(join(folder, 'settings/logs/stereoloom.log'), 'utf8')).toContain('private.mp4')
  })

  await test.step('it runs no other script, loads nothing and goes nowhere', async () => {
    const visits: unknown[] = []
    const server = createServer((request, response) => response.end(String(visits.push(request.url)))).listen(
      0,
      '127.0.0.1',
    )
    await once(server, 'listening')
    const ownServer = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`
    const start = page.url()
    const reached = await page.evaluate(
      async ([server, file]) => {
        const fetches = (url: string) => fetch(url, { mode: 'no-cors' }).then(Boolean, () => false)
        document.head.append(Object.assign(document.createElement('script'), { textContent: 'window.ran = true' }))
        const image = await Object.assign(new Image(), { src: server })
          .decode()
          .then(
            () => true,
            () => false,
          )
        return [await fetches(server), await fetches(file), image, 'ran' in window, Boolean(open(server))]
      },
      [ownServer, pathToFileURL(project).href],
    )
    expect(reached).toEqual([false, false, false, false, false])

    const window = await app.electron.browserWindow(page)
    const afterNavigation = await window.evaluate(async ({ webContents }, url) => {
      const attempt = new Promise((resolve) =>
        webContents.once('will-navigate', (event) => resolve(event.defaultPrevented)),
      )
      await webContents.executeJavaScript(`location.href = ${JSON.stringify(url)}`)
      return [await attempt, webContents.getURL()]
    }, ownServer)
    server.close()
    expect(afterNavigation).toEqual([true, start])
    expect(app.electron.windows()).toHaveLength(1)
    expect(visits).toEqual([])
    expect(app.pageErrors.splice(0).join()).toContain('Content Security Policy')
  })
})
