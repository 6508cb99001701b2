import type { Command } from 'commander'
import { megabytes, type ModelRecord, type ModelStatus } from '../../contract/models'
import { modelNamed, modelProfiles, type ModelProfile } from '../../core/graph/models/profiles'
import { downloadAddress, modelsFolder, modelStatuses, removeModel, verifyModel } from '../../engine/models/model-store'
import { interruptible } from '../failure'
import { printJson, printLines, printNotice } from '../print'

const MODEL_HELP = `one of: ${modelProfiles.map(({ name }: ModelProfile): string => name).join(', ')}`

export function registerModels(program: Command): void {
  const models = program.command('models').description('list, download, add, verify and remove neural models')
  models
    .command('list', { isDefault: true })
    .description('show each model, its licence and its size')
    .option('--json', 'print it as JSON')
    .action(list)
  models
    .command('download')
    .argument('<model>', MODEL_HELP)
    .description('download a model, or resume its download')
    .option('--url <address>', 'download it from this URL instead of the usual one')
    .action(download)
  models
    .command('add')
    .argument('<model>', MODEL_HELP)
    .argument('<file>', 'its .onnx file')
    .description('install a model from an ONNX file')
    .action(add)
  models
    .command('verify')
    .argument('[model]', 'only this one')
    .description('check installed models against the hashes recorded when they arrived')
    .action(verify)
  models
    .command('remove')
    .argument('<model>', MODEL_HELP)
    .description('delete a model, and forget its hash')
    .action(remove)
}

function list({ json }: { json?: boolean }): void {
  if (json) return printJson(modelStatuses())
  for (const status of modelStatuses()) {
    printLines(`${status.name.padEnd(16)}${status.label}: ${status.purpose}`)
    printLines(`${''.padEnd(16)}Licence: ${status.licence}. ${stateOf(status)}`)
  }
  printLines(`\nThey are kept in ${modelsFolder()}`)
}

function stateOf({ installed, partialBytes, aboutBytes }: ModelStatus): string {
  if (installed) return `Installed, ${megabytes(installed.bytes)}.`
  if (aboutBytes === null) return 'Not installed; add it from a file.'
  return `Not installed; about ${megabytes(aboutBytes)} to download${partialBytes > 0 ? `, of which ${megabytes(partialBytes)} are here` : ''}.`
}

function printInstalled({ label }: ModelProfile, { bytes, sha256 }: ModelRecord): void {
  printLines(`Installed ${label}: ${megabytes(bytes)}, SHA-256 ${sha256}`)
}

async function download(name: string, { url }: { url?: string }): Promise<void> {
  const profile = modelNamed(name)
  const { downloadModel } = await import('../../engine/models/install-model')
  const address = url ?? downloadAddress(profile) ?? undefined
  if (address) printNotice(`Downloading ${profile.label} (licence: ${profile.licence}) from ${address}`)
  const { isTTY } = process.stderr
  let shownAt = -Infinity
  const onProgress = (bytes: number, total: number | null): void => {
    if (bytes !== total && performance.now() - shownAt < (isTTY ? 100 : 5000)) return
    shownAt = performance.now()
    const line = megabytes(bytes) + (total ? ` of ${megabytes(total)}, ${Math.floor((100 * bytes) / total)}%` : '')
    process.stderr.write(isTTY ? `\r${line}\x1b[K` : `${line}\n`)
  }
  const record = await interruptible((signal: AbortSignal): Promise<ModelRecord> =>
    downloadModel(profile, { address, signal, onProgress }),
  ).finally((): unknown => isTTY && shownAt > 0 && process.stderr.write('\n'))
  printInstalled(profile, record)
}

async function add(name: string, file: string): Promise<void> {
  const { addModel } = await import('../../engine/models/install-model')
  printInstalled(modelNamed(name), await addModel(modelNamed(name), file))
}

async function verify(name: string | undefined): Promise<void> {
  const installed = modelStatuses().flatMap((status: ModelStatus): string[] => (status.installed ? [status.name] : []))
  if (!name && installed.length === 0) printLines('No model is installed.')
  for (const profile of (name ? [name] : installed).map(modelNamed)) {
    await verifyModel(profile)
    printLines(`${profile.label} is as it was installed.`)
  }
}

async function remove(name: string): Promise<void> {
  await removeModel(modelNamed(name))
}
