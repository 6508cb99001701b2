// Projects and media from people one does not trust.
import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { createServer, type AddressInfo } from 'node:net'
import sharp from 'sharp'
import { afterAll, beforeAll, describe, expect, it } from 'vitest'
import { projectFromInputs } from '../../../src/cli/input-options'
import { probeTrack } from '../../../src/engine/media/probe-track'
import { renderProject } from '../../../src/engine/render/render-project'
import { BUILDS, ffmpeg, scratchFolder, useFfmpeg } from '../../support/media-files'
import { writeDisparity } from '../../support/render-tracks'

const at = scratchFolder()
let connections = 0
const server = createServer((socket) => {
  connections++
  socket.destroy()
})
beforeAll(() => new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve)))
afterAll(() => void server.close())
const url = () => `http://127.0.0.1:${(server.address() as AddressInfo).port}/clip.ts`

ffmpeg`-f lavfi -i testsrc2=32x16:d=0.2 ${at('clip.ts')}`
writeDisparity(at('flat.pfm'), 32, 16, () => 0)

async function renderProjectNaming(path: string) {
  const depth = { track: { path: 'flat.pfm' }, encoding: { kind: 'disparity' } }
  const view = { from: ['left'], to: { kind: 'other-eye' } }
  const saved = { format: 'stereoloom', version: 1, name: '../precious', method: 'extend', view }
  writeFileSync(
    at('gift.stereoloom'),
    JSON.stringify({ ...saved, output: 'precious.mp4', cameras: [{ name: 'left', picture: { path }, depth }] }),
  )
  return renderProject((await projectFromInputs([at('gift.stereoloom')], {})).project, {
    output: at('out.mp4'),
    threads: 0,
    overwrite: true,
  })
}

describe.each(BUILDS)('with $build', ({ tools }) => {
  useFfmpeg(tools)

  it('a project opens no address, whether it names one or a playlist that does', async () => {
    const playlist = (part: string) => `#EXTM3U\n#EXT-X-TARGETDURATION:1\n#EXTINF:1,\n${part}\n#EXT-X-ENDLIST\n`
    writeFileSync(at('remote.m3u8'), playlist(url()))
    writeFileSync(at('disguised.mp4'), `ffconcat version 1.0\nfile '${url()}'\n`)
    writeFileSync(at('local.m3u8'), playlist('clip.ts'))
    for (const path of [url(), `concat:${url()}`, 'remote.m3u8', 'disguised.mp4', 'local.m3u8']) {
      await expect(renderProjectNaming(path), path).rejects.toMatchObject({ name: 'InputError' })
    }
    expect(connections).toBe(0)
  })

  it.skipIf(process.platform === 'win32')('a name that looks like options is only a name', async () => {
    writeFileSync(at('precious.mp4'), 'mine')
    const name = 'clip.ts -y precious.mp4 -i clip.ts'
    writeFileSync(at(name), readFileSync(at('clip.ts')))
    await renderProjectNaming(name)
    expect([readFileSync(at('precious.mp4'), 'utf8'), existsSync(at('out.mp4'))]).toEqual(['mine', true])
  })
})

it('refuses a side of more than 16384 pixels in any kind of track', async () => {
  await sharp({ create: { width: 16385, height: 1, channels: 3, background: 'red' } }).toFile(at('wide.png'))
  writeDisparity(at('wide.pfm'), 16385, 1, () => 0)
  ffmpeg`-i ${at('wide.png')} -c:v ffv1 ${at('wide.mkv')}`
  const raw = { path: at('clip.ts'), raw: { width: 16385, height: 1, startFrame: 0 } }
  for (const track of [raw, ...['png', 'pfm', 'mkv'].map((extension) => ({ path: at(`wide.${extension}`) }))]) {
    await expect(probeTrack(track)).rejects.toThrow(`${track.path} is 16385x1, and the limit is 16384`)
  }
})
