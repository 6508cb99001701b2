import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { toolPath } from '../../src/engine/media/ffmpeg-tools'
import { expect, test } from './support/fixtures'
import { meanDifference, streamsOf } from './support/pictures'

test('a crashed engine and damaged footage each give a message and a retry', async ({ app, folder, project }) => {
  await app.menu('render-ahead')
  const [, before] = await app.cells()
  const failure = app.page.getByRole('tabpanel').getByRole('alert')

  const processes = await app.electron.evaluate(({ app }) => app.getAppMetrics())
  process.kill(processes.find(({ name }) => name === 'Stereoloom engine')!.pid, 'SIGKILL')
  await app.type('Strength', 5)
  await expect(failure).toContainText('The engine stopped unexpectedly.')
  expect(readFileSync(join(folder, 'settings/logs/stereoloom.log'), 'utf8')).toContain('The engine stopped')

  const video = join(dirname(project), 'centre.mp4')
  const whole = readFileSync(video)
  writeFileSync(video, 'This is not a video.')
  await app.button('Retry').click()
  await expect(failure).toContainText('centre.mp4')

  writeFileSync(video, whole)
  await app.button('Retry').click()
  await app.settled(0)
  await app.press('Control+z')
  expect(meanDifference((await app.cells())[1], before)).toBe(0)
})

test('an ffmpeg that dies fails the frame or the export, and both can be tried again', async ({
  launch,
  folder,
  project,
}) => {
  test.skip(process.platform === 'win32', 'The stand-in for ffmpeg is a shell script.')
  const [standIn, flag, output] = ['ffmpeg', 'dies', 'out.mp4'].map((name) => join(folder, name))
  const script = `#!/bin/sh\ncase "$*" in *" -i "*) [ -s '${flag}' ] && kill -KILL $$ ;; esac\nexec '${toolPath('ffmpeg')}' "$@"\n`
  writeFileSync(standIn, script, { mode: 0o755 })
  writeFileSync(flag, 'yes')
  process.env.STEREOLOOM_FFMPEG = standIn
  const app = await launch(project).finally(() => delete process.env.STEREOLOOM_FFMPEG)
  const view = app.page.getByRole('tabpanel')
  await expect(view.getByRole('alert')).toContainText('SIGKILL')
  writeFileSync(flag, '')
  await view.getByRole('button', { name: 'Retry' }).click()
  await app.settled(0)

  writeFileSync(flag, 'yes')
  const job = await app.queueExport('VR headset', output)
  await expect(job).toHaveAttribute('data-state', 'failed')
  expect(existsSync(output)).toBe(false)
  writeFileSync(flag, '')
  await job.getByRole('button', { name: 'Retry' }).click()
  await expect(job).toHaveAttribute('data-state', 'done')
  expect(streamsOf(output)[0]).toMatchObject({ nb_read_frames: '24' })
})
