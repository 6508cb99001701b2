// The cameras of a lone picture track: one, or two if its file or its frames hold both eyes.
import type { Camera, Track } from '../../../contract/project'
import { camerasOfLayout, INPUT_LAYOUTS, pairOf, type InputLayout } from '../../../core/depth/input/input-layout'
import { readStillFile } from '../../media/decode-still'
import { distanceChannel, hasBothEyes } from '../../media/exr/channels'
import { readExrParts } from '../../media/exr/header'
import { decodesViews } from '../../media/ffmpeg-tools'
import { runFfprobe } from '../../media/ffprobe'
import { isStillName } from '../../media/frame-files'
import { mpoViews } from '../../media/mpo'
import { hasUnnamedViews, isMvHevc, requireViewDecoder } from '../../media/mv-hevc'
import { firstFileOf, probeTrack, type TrackInfo } from '../../media/probe-track'
import { mediaExists } from '../../project/media-paths'
import type { ImportHints } from '../importer'
import { trackName } from '../track-name'
import { packingInName } from './named-layout'
import { layoutOf, looksSqueezed, type Packed } from './packing'
import { packingInPicture } from './seen-layout'
import { packingInTags } from './tagged-layout'

export interface Unpacked {
  readonly cameras: Camera[]
  readonly assumptions: string[]
  /** In users' words, where it is more than a loose track. */
  readonly format?: string
}

export const SWAP_ADVICE = 'Change it with --swap-eyes.'

interface Finding {
  readonly packed: Packed
  readonly evidence: string
}

/** With depth from elsewhere a track is most likely one eye, so then only its metadata and its name are asked. */
export async function camerasInTrack(track: Track, hints: ImportHints, hasDepth: boolean): Promise<Unpacked> {
  const mono = { cameras: camerasOfLayout(track, 'mono'), assumptions: [] }
  // What is missing is reported when the clip is opened.
  if (hints.inputLayout === 'mono' || track.raw || !mediaExists(track.path)) return mono
  const file = await firstFileOf(track.path)
  if (hints.inputLayout) return inGivenLayout(track, file, hints.inputLayout)
  const stored = await storedViews(track, file, hints, hasDepth)
  if (stored) return stored
  const tagged = await packingInTags(file)
  if (tagged && 'unread' in tagged) {
    const warning = `Warning: ${track.path} is tagged as ${tagged.unread} stereo, which is not taken apart; it is read as one picture.`
    return { ...mono, assumptions: [warning] }
  }
  let probing: Promise<TrackInfo> | undefined
  const probe = (): Promise<TrackInfo> => (probing ??= probeTrack(track))
  const found = await findPacking(track, tagged, probe, hasDepth)
  return found ? unpacked(track, found, probe) : mono
}

/** The tags and the name still say which eye is first. */
async function inGivenLayout(track: Track, file: string, layout: InputLayout): Promise<Unpacked> {
  const stated = (await packingInTags(file)) ?? packingInName(trackName(track.path))
  return inOrder(track, layout, stated !== undefined && 'isRightFirst' in stated && Boolean(stated.isRightFirst))
}

function inOrder(track: Track, layout: InputLayout, isRightFirst: boolean): Unpacked {
  const cameras = camerasOfLayout(track, layout)
  const format = INPUT_LAYOUTS[layout]
  if (cameras.length === 1) return { cameras, assumptions: [], format }
  const [first, second] = cameras.map(({ picture }: Camera): Track => picture!)
  const assumptions = [`The ${isRightFirst ? 'right' : 'left'} eye comes first. ${SWAP_ADVICE}`]
  return { cameras: isRightFirst ? pairOf(second, first) : cameras, assumptions, format }
}

async function findPacking(
  { path }: Track,
  tagged: Packed | undefined,
  probe: () => Promise<TrackInfo>,
  hasDepth: boolean,
): Promise<Finding | undefined> {
  const named = packingInName(trackName(path))
  if (tagged) {
    const length = tagged.length ?? (named?.kind === tagged.kind ? named.length : undefined)
    return { packed: { ...tagged, length }, evidence: /\.(jps|pns)$/i.test(path) ? 'its format' : 'its tag' }
  }
  if (named && (!named.isAmbiguous || (await packingInPicture(await probe(), named)))) {
    return { packed: named, evidence: 'its name' }
  }
  const seen = hasDepth ? undefined : await packingInPicture(await probe())
  return seen && { packed: seen, evidence: 'the picture' }
}

async function unpacked(
  track: Track,
  { packed, evidence }: Finding,
  probe: () => Promise<TrackInfo>,
): Promise<Unpacked> {
  const isStated = packed.length === 'full' || packed.length === 'half'
  const isHalf = isStated ? packed.length === 'half' : looksSqueezed(packed, await probe())
  const ordered = inOrder(track, layoutOf(packed, isHalf), Boolean(packed.isRightFirst))
  const kind = { sbs: 'side by side', tb: 'top and bottom', rgbd: 'a picture beside its depth' }[packed.kind]
  const assumptions = [`${track.path} is ${kind}, going by ${evidence}. Change it with --input-layout.`]
  const basis = isStated ? '' : ", going by the frame's shape"
  if (isHalf) assumptions.push(`Each half is squeezed${basis}, and is stretched back to the whole frame.`)
  else if (!isStated) assumptions.push(`Each half is at full size${basis}.`)
  const isGuess = packed.isRightFirst && evidence === 'the picture'
  const guess = `Warning: the right eye is taken to come first, since otherwise the top would be nearer than the ground. ${SWAP_ADVICE}`
  return { ...ordered, assumptions: [...assumptions, ...(isGuess ? [guess] : ordered.assumptions)] }
}

async function storedViews(
  track: Track,
  file: string,
  { mayGuess }: ImportHints,
  hasDepth: boolean,
): Promise<Unpacked | undefined> {
  const bothEyes = (format: string, ...assumptions: string[]): Unpacked => ({
    cameras: pairOf({ ...track, eye: 'left' }, { ...track, eye: 'right' }),
    assumptions,
    format,
  })
  const oneEye = (assumption: string, depth?: Camera['depth']): Unpacked => ({
    cameras: [{ name: 'left', picture: track, ...(depth && { depth }) }],
    assumptions: [assumption],
  })
  if (/\.(mpo|jpe?g)$/i.test(file)) {
    const isMpo = /\.mpo$/i.test(file)
    const { length } = await stereoViews(file, isMpo)
    if (length < 2)
      return isMpo ? oneEye(`Warning: ${file} holds no stereo pair, so it is read as one picture.`) : undefined
    const order =
      length > 2
        ? `The first and the last of its ${length} pictures are the left and the right eye`
        : 'Its first picture is the left eye'
    return bothEyes('MPO', `${order}. ${SWAP_ADVICE}`)
  }
  if (/\.exr$/i.test(file)) {
    const parts = readExrParts(await readStillFile(file), file)
    const channel = hasDepth ? undefined : distanceChannel(parts, 'left')
    if (hasBothEyes(parts)) {
      const unused = `Its channel ${channel} is not used. To render the right eye anew from it, give the same file as --depth.`
      return bothEyes('Multi-view OpenEXR', ...(channel ? [unused] : []))
    }
    if (channel === undefined) return undefined
    const depth = { track: { ...track, channel }, encoding: { kind: 'distance', scale: 1 } } as const
    return oneEye(`The channel ${channel} of ${track.path} is its depth.`, depth)
  }
  if (isStillName(file) || !(await isMvHevc(file))) return undefined
  if ((mayGuess || hasDepth) && !(await decodesViews())) {
    return oneEye(`Warning: ${file} is MV-HEVC, and its second eye needs ffmpeg 7.1 or later. Only the first is read.`)
  }
  await requireViewDecoder(file)
  const order = (await runFfprobe(file)).streams.some(hasUnnamedViews)
    ? `Warning: ${file} does not name its eyes, so its first view is taken as the left`
    : 'The eyes are those that the video names left and right'
  return bothEyes('MV-HEVC', `${order}. ${SWAP_ADVICE}`)
}

/** A JPEG whose list of further pictures is stale is still a good picture. */
async function stereoViews(file: string, isMpo: boolean): Promise<Buffer[]> {
  const bytes = await readStillFile(file)
  try {
    return mpoViews(bytes, file)
  } catch (error) {
    if (isMpo) throw error
    return []
  }
}
