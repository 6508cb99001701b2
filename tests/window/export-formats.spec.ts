import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { layouts } from '../../src/core/output/layout/registry'
import { outputFormats } from '../../src/engine/render/output-formats'
import { expect, test } from './support/fixtures'
import { streamsOf } from './support/pictures'

const labelsOf = (named: readonly { label: string }[]) => named.map(({ label }) => label)

test('every layout and format can be chosen, and losses are told before the export', async ({ app, folder }) => {
  const inspected = app.page.getByLabel('Output layout')
  await expect(inspected.getByRole('option')).toHaveText(labelsOf(layouts))
  await inspected.selectOption('separate')
  await app.button('Export…').click()
  const dialog = app.page.getByRole('dialog')
  const select = (name: string) => dialog.getByRole('combobox', { name, exact: true })
  const notices = dialog.getByRole('status')
  await expect(select('Layout')).toHaveValue('separate')
  await expect(select('Layout').getByRole('option')).toHaveText(labelsOf(layouts))
  await expect(select('Format').getByRole('option')).toHaveText(labelsOf(outputFormats))

  await select('Format').selectOption('mpo')
  await expect(select('Layout')).toBeHidden()
  await expect(notices).toContainText('MPO cannot hold the sound')
  await select('Format').selectOption('mp4')
  await select('Layout').selectOption('checkerboard')
  await expect(notices).toContainText('4:4:4')

  await select('Format').selectOption('mkv-ffv1')
  await select('Layout').selectOption('separate')
  await select('Bit depth').selectOption({ label: '16 bits' })
  await app.answer({ save: join(folder, 'eyes/master.mkv') })
  await app.button('Add to Queue…').click()
  await expect(app.page.getByRole('listitem', { name: 'master.mkv' })).toHaveAttribute('data-state', 'done')
  expect(readdirSync(join(folder, 'eyes'))).toEqual(['master_L.mkv', 'master_R.mkv'])
  expect(streamsOf(join(folder, 'eyes/master_R.mkv'))).toMatchObject([
    { codec_name: 'ffv1', pix_fmt: 'gbrp16le', nb_read_frames: '24' },
    { codec_type: 'audio' },
  ])
})
