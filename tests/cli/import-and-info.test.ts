import { existsSync, readFileSync, renameSync } from 'node:fs'
import { join } from 'node:path'
import { Command } from 'commander'
import { describe, expect, it, vi } from 'vitest'
import { registerImport } from '../../src/cli/commands/import'
import { registerInfo } from '../../src/cli/commands/info'
import { reportFailure } from '../../src/cli/failure'
import { put, putPicture, testFolder, VSRS_CAMERAS, VSRS_CONFIG, writeMsr, writeVsrs } from '../support/data-sets'

async function run(...words: string[]) {
  const result = { code: 0, stdout: '', stderr: '' }
  for (const stream of ['stdout', 'stderr'] as const) {
    vi.spyOn(process[stream], 'write').mockImplementation((text) => Boolean((result[stream] += text)))
  }
  const program = new Command().exitOverride()
  registerImport(program)
  registerInfo(program)
  await program.parseAsync(words, { from: 'user' }).catch((error) => (result.code = reportFailure(error)))
  vi.restoreAllMocks()
  return result
}

const infoOn = async (...words: string[]) => JSON.parse((await run('info', ...words, '--json')).stdout)

async function looseFiles(folder: string): Promise<string[]> {
  const picture = await putPicture(join(folder, `-größe 100% 'a' 影.PNG`), (x, y) => [x, y, 0])
  return [picture, '--depth', await putPicture(join(folder, 'd.png'), (_, y) => 5 * y)]
}

describe('info', () => {
  it('says what is done to depth that looks estimated, as judged or as set', async () => {
    const folder = testFolder()
    const picture = await putPicture(join(folder, 'p.png'), (x, y) => [x, y, 0])
    const step = (ramp: number) =>
      putPicture(join(folder, `${ramp}.png`), (x) => 40 + 160 * Math.min(Math.max((x - 30) / ramp, 0), 1))
    const [exact, soft] = [await step(1), await step(4)].map((depth) => [picture, '--depth', depth])
    expect((await infoOn(...exact)).outlines).toMatchObject({ isEstimated: false, grow: 0, smoothing: 0 })
    expect((await run('info', ...exact)).stdout).not.toContain('looks estimated')
    const judged = (await infoOn(...soft)).outlines
    expect(judged.isEstimated).toBe(true)
    const flags = ['--grow-foreground', '7', '--edge-softness', '1', '--depth-smoothing', '0']
    expect((await run('info', ...soft, ...flags)).stdout).toContain(
      'The depth track looks estimated, so the foreground grows by 7 pixels and outlines fade over 1 pixel.\n',
    )
    const saved = join(folder, 'saved.stereoloom')
    await run('import', ...soft, ...flags, '-o', saved)
    expect((await infoOn(saved, '--grow-foreground', 'auto')).outlines).toEqual({
      ...judged,
      softness: 1,
      smoothing: 0,
    })
  })

  it('lists cameras, tracks, the view and the assumptions', async () => {
    const folder = await writeMsr(testFolder())
    expect(await infoOn(folder)).toMatchObject({
      format: 'MSR 3D Video',
      picture: { kind: 'sequence', width: 64, height: 48, frameCount: 3 },
      cameras: [{ name: 'cam0', position: 0 }, { name: 'cam1' }, { name: 'cam2', picture: null, centre: [12, 0, 0] }],
      eye: 'right',
      truth: 'cam1',
    })
    const { stdout } = await run('info', folder)
    expect(stdout).toContain('from cam0 to cam1')
    expect(stdout).toMatch(/Ballet.*42 to 130/)
  })

  it('states the default strength only while it is assumed', async () => {
    const files = await looseFiles(testFolder())
    const { stdout } = await run('info', ...files)
    expect(stdout).toContain('Strength is 2.5%')
    expect(stdout).not.toContain('frames a second')
    const report = await infoOn(...files, '--strength', '12.5')
    expect(report.disparityRange).toEqual({ far: 0, near: 8 })
    expect(report.assumptions.join()).not.toContain('Strength')
  })
})

describe('import', () => {
  it('saves the options in a project that moves with its media, and that options override', async () => {
    const root = testFolder()
    const options = '--invert-depth --strength 4 --convergence 0.2 --layout tb --rate 29.97 --frames 0-0'.split(' ')
    const output = join(root, 'old/shot.stereoloom')
    options.push('--option', 'reach=5')
    const saved = await run('import', ...(await looseFiles(join(root, 'old/media'))), ...options, '-o', output)
    expect(saved).toMatchObject({ code: 0, stdout: `${output}\n` })
    renameSync(join(root, 'old'), join(root, 'new'))
    const moved = join(root, 'new/shot.stereoloom')
    expect(JSON.parse(readFileSync(moved, 'utf8')).methodOptions).toEqual({ weave: { reach: 5 } })
    expect(await infoOn(moved)).toMatchObject({
      cameras: [{ depth: join(root, 'new/media/d.png'), encoding: { invert: true } }],
      view: { strength: 4, convergence: 0.2 },
      layout: 'tb',
      rate: { numerator: 30000, denominator: 1001 },
    })
    expect(await infoOn(moved, '--no-invert-depth', '--strength', '0', '--position', '-1')).toMatchObject({
      cameras: [{ encoding: { invert: false } }],
      view: { strength: 0, convergence: 0.2 },
      eye: 'left',
    })
  })

  it('replaces a project only when told to, and its input never', async () => {
    const folder = testFolder()
    const [config, output] = [writeVsrs(folder), put(join(folder, 'a.stereoloom'), 'precious')]
    expect(await run('import', config, '-o', output)).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('--overwrite'),
    })
    expect(readFileSync(output, 'utf8')).toBe('precious')
    expect((await run('import', config, '-o', output, '--overwrite')).code).toBe(0)
    expect((await run('import', output, '-o', output, '--overwrite')).stderr).toMatch(/never replaced/)
    expect((await run('import', config, '-o', config, '--overwrite')).code).toBe(2)
    expect(readFileSync(config, 'utf8')).toBe(VSRS_CONFIG)
  })

  it.each<[string, (folder: string) => string[] | Promise<string[]>, RegExp]>([
    ['no such file', (folder) => [join(folder, 'gone.mp4')], /gone.mp4.*no such file/],
    ['no such project', (folder) => [join(folder, 'gone.stereoloom')], /gone.stereoloom.*no such file/],
    ['not a video', (folder) => [put(join(folder, 'notes.mp4'), 'notes')], /notes.mp4/],
    ['no depth', async (folder) => (await looseFiles(folder)).slice(0, 1), /影.PNG has no depth/],
    [
      'a malformed camera file',
      (folder) => [writeVsrs(folder, VSRS_CONFIG, VSRS_CAMERAS.slice(0, 40))],
      /cameras.cfg, line 4/,
    ],
    [
      'a camera file as input',
      (folder) => [join(writeVsrs(folder), '../cameras.cfg')],
      /cameras.cfg.*CameraParameterFile/,
    ],
    ['an unknown camera', (folder) => [writeVsrs(folder), '--to', 'cam7'], /scene.cfg.*"cam7"/],
    ['frames beyond the end', (folder) => [writeVsrs(folder), '--frames', '1-3'], /view.yuv has frames 0-2/],
    ['an unknown method', (folder) => [writeVsrs(folder), '--method', 'magic'], /"magic"/],
    ['an unknown layout', (folder) => [writeVsrs(folder), '--layout', 'magic'], /"magic"/],
    ['a value out of range', (folder) => [writeVsrs(folder), '--convergence', '50'], /from 0 to 1/],
  ])('exits with 2 and writes nothing for %s', async (_, inputs, message) => {
    const folder = testFolder()
    const { code, stdout, stderr } = await run(
      'import',
      ...(await inputs(folder)),
      '-o',
      join(folder, 'out.stereoloom'),
    )
    expect(stderr).toMatch(message)
    expect([code, stdout, existsSync(join(folder, 'out.stereoloom'))]).toEqual([2, '', false])
  })
})
