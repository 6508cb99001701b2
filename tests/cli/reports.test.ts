import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import sharp from 'sharp'
import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest'
import { fillsPicture } from '../../bench/reports/fills-picture'
import { paperTables } from '../../bench/reports/paper-tables'
import { registerCompare } from '../../src/cli/commands/compare'
import { registerDemo } from '../../src/cli/commands/demo'
import { registerRender } from '../../src/cli/commands/render'
import { registerScore } from '../../src/cli/commands/score'
import { probeTrack } from '../../src/engine/media/probe-track'
import { putPicture, testFolder } from '../support/data-sets'
import { commandRunner } from '../support/run-command'

const run = commandRunner(registerCompare, registerDemo, registerRender, registerScore)

const root = mkdtempSync(join(tmpdir(), 'stereoloom-reports-'))
const project = join(root, 'demo/sample.stereoloom')
const DEMO = ['demo', '-o', join(root, 'demo'), '--size', '160x90', '--length', '4', '--method', 'extend']
const HERE = ['--threads', '0']
const read = (...parts: string[]) => readFileSync(join(...parts), 'utf8')
let demo

beforeAll(async () => {
  vi.stubEnv('STEREOLOOM_CACHE', join(root, 'cache'))
  demo = await run(...DEMO, ...HERE)
})
afterAll(() => rmSync(root, { recursive: true }))

describe('demo', () => {
  it('writes the sample and its stereo video, and does not replace them unasked', async () => {
    expect(await probeTrack({ path: demo.stdout.trim() })).toMatchObject({ width: 320, height: 90, frameCount: 4 })
    expect(await run(...DEMO, ...HERE)).toMatchObject({ code: 2, stderr: expect.stringContaining('--overwrite') })
  })
})

describe('score', () => {
  /** The left quarter is the hole. There the view is off by 10, 20, 30 and the truth brightens by 2 a frame. */
  async function tracks() {
    const folder = testFolder()
    for (const frame of [0, 1, 2]) {
      const truth = (x, y) => 60 + x + y + (x < 16 ? 2 * frame : 0)
      await putPicture(join(folder, `truth/${frame}.png`), truth)
      await putPicture(join(folder, `view/${frame}.png`), (x, y) => truth(x, y) + (x < 16 ? 10 * (frame + 1) : 0))
    }
    return { folder, words: ['score', join(folder, 'view'), '--truth', join(folder, 'truth')] }
  }

  it.each([255, 1])('gives the values that the definitions give, with a mask of %i', async (white) => {
    const { folder, words } = await tracks()
    const mask = await putPicture(join(folder, 'mask.png'), (x) => (x < 16 ? white : 0))
    const { summary, frames } = JSON.parse((await run(...words, '--holes', mask, '--json')).stdout)
    expect(frames[0].holes.psnr).toBeCloseTo(20 * Math.log10(255 / 10), 3)
    expect(frames[0].whole.psnr).toBeCloseTo(20 * Math.log10(255 / 5), 3)
    expect(frames[0].holes.flicker).toBeNull()
    expect(summary.holes.flicker).toBeCloseTo(12 * Math.sqrt(3), 3)
    expect(summary.holes.fValue).toBeCloseTo(10 * Math.sqrt(3), 3)
    expect((await run(...words, '--holes', mask)).stdout).toMatch(/Holes +\| +21\.44 \|.*20\.78 \| +17\.32/)
  })

  it('refuses tracks of unequal length or size, and says what to do', async () => {
    const { folder, words } = await tracks()
    rmSync(join(folder, 'truth/2.png'))
    expect(await run(...words)).toMatchObject({ code: 2, stderr: expect.stringContaining('--frames') })
    expect((await run(...words, '--frames', '0-1')).code).toBe(0)
    const both = await putPicture(join(folder, 'both.png'), () => 0, [128, 48])
    expect((await run('score', both, '--truth', join(folder, 'truth/0.png'))).stderr).toContain('--layout view')
  })
})

describe('compare', () => {
  const folder = join(root, 'report')
  const words = [
    'compare',
    join(root, 'demo/named.stereoloom'),
    '--methods',
    'extend,random-walk',
    '-o',
    folder,
    ...HERE,
  ]
  const name = '=<img src=x onerror=alert(1)>'
  let report

  beforeAll(async () => {
    writeFileSync(words[1], JSON.stringify({ ...JSON.parse(read(project)), name }))
    expect((await run(...words)).code).toBe(0)
    report = JSON.parse(read(folder, 'report.json'))
  })

  it('scores what render writes, as score would', async () => {
    const frames = join(root, 'frames/%03d.png')
    await run('render', project, '--method', 'extend', '--layout', 'view', '-o', frames, ...HERE)
    const { summary } = JSON.parse(
      (await run('score', frames, '--truth', join(root, 'demo/right.mp4'), '--json')).stdout,
    )
    const [extend, walk] = report.methods
    expect(extend.summary.whole).toEqual(summary.whole)
    expect(walk.summary.holes.pixels).toBe(extend.summary.holes.pixels)
    expect(walk.summary.holes.psnr).not.toBe(extend.summary.holes.psnr)
  })

  it('writes the same figures to the page and the CSV files, with the name as text', () => {
    const page = read(folder, 'report.html')
    const { meanPsnr } = report.methods[0].summary
    expect(page).toContain(`>${meanPsnr.toFixed(2)}</td>`)
    expect(page.match(/<svg/g)).toHaveLength(8)
    expect(page).not.toMatch(/<img src=x|<script|https?:/)
    const row = read(folder, 'report.csv').split('\r\n')[1].split(',')
    expect(row.slice(0, 3)).toEqual([`'${name}`, 'extend', '4'])
    expect(Number(row[3])).toBeCloseTo(meanPsnr, 5)
    expect(read(folder, 'report-frames.csv').trim().split('\r\n')).toHaveLength(1 + 2 * 4)
  })

  it('crops the worst holes: yellow when unfilled, and filled by each method', async () => {
    const sources = [...read(folder, 'report.html').matchAll(/base64,([^"]+)/g)].map(([, source]) => source)
    expect(sources).toHaveLength(4 * report.worstHoles.length)
    const crops = await Promise.all(
      sources.slice(0, 4).map((text) => sharp(Buffer.from(text, 'base64')).raw().toBuffer()),
    )
    expect(crops.map((crop) => crop.includes(Buffer.from([255, 221, 0])))).toEqual([true, false, false, false])
    expect(new Set(crops.map((crop) => crop.toString('hex'))).size).toBe(4)

    const shown = sources.slice(0, 4).map((pngBase64) => ({ label: '<a>', pngBase64 }))
    const picture = await fillsPicture({
      comparison: { ...report, worstHoles: [report.worstHoles[0]] },
      crops: [shown],
    })
    expect((await sharp(picture).removeAlpha().raw().toBuffer()).includes(Buffer.from([255, 221, 0]))).toBe(true)
  })

  it("makes the paper's tables, and says when the experiment is not the paper's", () => {
    expect(paperTables([report], '')).toContain("not the paper's experiment")
    const methods = report.methods.map((method) => ({
      ...method,
      summary: { ...method.summary, framesWithTruth: 100 },
    }))
    const tables = paperTables(
      [{ ...report, methods, name: 'Ballet', from: 'cam3', to: 'cam4', width: 1024, height: 768 }],
      '',
    )
    expect(tables).not.toContain("not the paper's experiment")
    expect(tables).toMatch(/Ballet PSNR.*Ballet SSIM.*Ballet F-value/)
  })

  it('gives T alone where no camera stands at the target', async () => {
    const output = testFolder()
    const { stdout, stderr } = await run(
      'compare',
      project,
      '--position',
      '1.5',
      '--methods',
      'extend',
      '-o',
      output,
      ...HERE,
    )
    expect(stderr).toContain('--truth')
    expect(stdout).toMatch(/Flicker T.*Time.*Fray.*Sparkle/)
    const [names, row] = readFileSync(join(output, 'report.csv'), 'utf8').split('\r\n')
    const { fray, sparkle } = JSON.parse(readFileSync(join(output, 'report.json'), 'utf8')).methods[0].summary
    expect(names).toMatch(/,confidence_percent,seconds_per_frame,fray,sparkle$/)
    expect(row.split(',').slice(-2).map(Number)).toEqual([expect.closeTo(fray.ratio), expect.closeTo(sparkle.ratio)])
    expect(stdout).not.toContain('needs a look')
    expect(stdout).not.toContain('PSNR')
  })

  it('names the place to check where a strong view shows faults', async () => {
    const { stdout } = await run(
      'compare',
      project,
      '--strength',
      '25',
      '--methods',
      'extend',
      '-o',
      testFolder(),
      ...HERE,
    )
    expect(stdout).toMatch(/^extend needs a look in frame \d at \d+,\d+\.$/m)
  })

  it('says when the truth is no fair one, or why there is none', async () => {
    const notices = async (...view: string[]) =>
      (await run('compare', project, '--frames', '0', '--methods', 'extend', '-o', testFolder(), ...HERE, ...view))
        .stderr
    expect(report.notes).toEqual([])
    expect(await notices('--from', `${report.from},${report.to}`)).toContain('compared with itself')
    expect(await notices('--strength', '2')).toContain('off any real camera')
  })

  it('leaves an existing report alone, and nothing behind when it refuses', async () => {
    expect(await run(...words)).toMatchObject({ code: 2, stderr: expect.stringContaining('--overwrite') })
    expect(readdirSync(folder)).toHaveLength(4)
    const output = join(root, 'refused')
    for (const wrong of [
      ['--methods', 'nothing'],
      ['--methods', ','],
      ['--truth', 'gone.mp4'],
      ['--frames', '2-9'],
    ]) {
      expect((await run('compare', project, '--methods', 'extend', '-o', output, ...HERE, ...wrong)).code).toBe(2)
    }
    expect(existsSync(output)).toBe(false)
  })
})
