import { spawn, spawnSync, type ChildProcess } from 'node:child_process'
import { once } from 'node:events'
import { mkdirSync } from 'node:fs'
import { createServer, type AddressInfo } from 'node:net'
import { until } from './command-line'

export const hasRedis = spawnSync('redis-server', ['--version']).status === 0
export const PASSWORD = 'open/sesame'

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1')
  await once(server, 'listening')
  const { port } = server.address() as AddressInfo
  await once(server.close(), 'close')
  return port
}

/** A server of the test's own, on loopback, that keeps its data in `folder`. */
export async function startRedis(folder: string, more: string[] = []) {
  mkdirSync(folder, { recursive: true })
  const port = await freePort()
  const settings = ['--bind', '127.0.0.1', '--port', `${port}`, '--dir', folder, '--requirepass', PASSWORD]
  let server: ChildProcess
  const start = async () => {
    let printed = ''
    server = spawn('redis-server', [...settings, '--appendonly', 'yes', '--save', '', ...more])
    server.stdout!.on('data', (text) => (printed += text))
    await until(() => {
      if (server.exitCode !== null) throw new Error(printed)
      return printed.includes('Ready to accept')
    })
  }
  const stop = async () => {
    if (server.exitCode === null && server.kill('SIGKILL')) await once(server, 'close')
  }
  await start()
  return { port, url: `redis://:${encodeURIComponent(PASSWORD)}@127.0.0.1:${port}`, start, stop }
}
