import { createHash } from 'node:crypto'
import { once } from 'node:events'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'

/** Serves one file on loopback, with ranges. The next answer stalls after `stopAfter` bytes. */
export async function modelServer(file: Buffer) {
  const state = { file, status: 200, stopAfter: Infinity, asked: [] as { path?: string; from: number }[] }
  const server = createServer((request, response) => {
    const { file, stopAfter } = state
    const version = `"${createHash('sha1').update(file).digest('hex')}"`
    const from = request.headers['if-range'] === version ? Number(/\d+/.exec(request.headers.range!)![0]) : 0
    state.asked.push({ path: request.url, from })
    state.stopAfter = Infinity
    if (state.status !== 200) return void response.writeHead(state.status).end()
    const range = from > 0 && { 'Content-Range': `bytes ${from}-${file.length - 1}/${file.length}` }
    response.writeHead(range ? 206 : 200, {
      ETag: version,
      'Content-Type': 'application/octet-stream',
      'X-Content-Type-Options': 'nosniff',
      'Content-Length': file.length - from,
      ...range,
    })
    if (stopAfter === Infinity) response.end(file.subarray(from))
    else response.write(file.subarray(from, stopAfter))
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  return Object.assign(state, {
    origin: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    breakOff: () => server.closeAllConnections(),
    close: () => server.close().closeAllConnections(),
  })
}
