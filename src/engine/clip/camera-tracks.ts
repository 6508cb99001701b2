// The open tracks of a clip's cameras. Every view of the clip shares them, and each is opened when first needed.
import type { Camera, Track } from '../../contract/project'
import { encodingOf, nearnessMapping, nominalRange, type DepthRange } from '../../core/base/geometry/nearness'
import { InputError } from '../../core/base/input-error'
import { treatmentOf, type DepthTreatment, type TreatmentSettings } from '../../core/base/picture/depth-treatment'
import type { Picture, StoredDepth } from '../../core/base/picture/plane'
import type { FrameReader, Scene } from '../../core/graph/footage'
import { statusOf } from '../file-stamp'
import { probeDepth } from '../media/derived/probe-depth'
import { openPictureReader, type TrackReader } from '../media/open-reader'
import { probeTrack, type TrackInfo } from '../media/probe-track'
import { checkDepth, measureRange, openDepth } from './inspect-depth'
import { registerDepth } from './register-depth'

export interface PictureTrack {
  readonly info: TrackInfo
  readonly reader: FrameReader<Picture>
}

/** A camera that a view can be rendered from. */
export interface Source {
  readonly picture: PictureTrack
  readonly depthInfo: TrackInfo
  /** With the user's settings over what is judged from the track. */
  treatment(settings?: TreatmentSettings): DepthTreatment
  /** By the picture's frame numbers. */
  readonly depth: FrameReader<StoredDepth>
  readonly assumptions: string[]
  range(): Promise<DepthRange>
}

export function sceneOf({ width, height, frameCount, sampleType }: TrackInfo): Scene {
  return { width, height, frameCount, isDeep: sampleType !== 'uint8' }
}

/** Starts the work once for each key. A failure is forgotten, so that it can be tried again. */
export function remembered<Value>(
  known: Map<string, Promise<Value>>,
  key: string,
  start: () => Promise<Value>,
): Promise<Value> {
  let value = known.get(key)
  if (!value) {
    known.set(key, (value = start()))
    value.catch((): boolean => known.delete(key))
  }
  return value
}

export class CameraTracks {
  private readonly pictures = new Map<string, Promise<PictureTrack>>()
  private readonly sources = new Map<string, Promise<Source>>()
  private readonly ranges = new Map<string, Promise<DepthRange>>()
  private readonly readers: TrackReader<unknown>[] = []
  private isClosed = false

  constructor(readonly cameras: readonly Camera[]) {}

  picture(track: Track): Promise<PictureTrack> {
    return remembered(this.pictures, JSON.stringify(track), async (): Promise<PictureTrack> => {
      const info = await probeTrack(track)
      return { info, reader: this.kept((): TrackReader<Picture> => openPictureReader(info)) }
    })
  }

  async pictureOf(camera: Camera): Promise<PictureTrack> {
    if (!camera.picture) throw this.hasNoPicture(camera)
    return this.picture(camera.picture)
  }

  source(camera: Camera): Promise<Source> {
    return remembered(this.sources, camera.name, (): Promise<Source> => this.openSource(camera))
  }

  /** Touches the file only when a frame is read. */
  truth(track: Track, source: TrackInfo): FrameReader<Picture> {
    const modified = statusOf(track.path)?.mtimeMs
    return {
      key: JSON.stringify({ track, modified }),
      read: async (frame: number, signal?: AbortSignal): Promise<Picture> => {
        const { info, reader } = await this.picture(track)
        if (info.width !== source.width || info.height !== source.height) {
          throw new InputError(
            `${track.path} is ${info.width}x${info.height}, so it cannot be compared with a view of ${source.width}x${source.height}.`,
          )
        }
        return reader.read(frame, signal)
      },
    }
  }

  async close(): Promise<void> {
    this.isClosed = true
    await Promise.all(this.readers.splice(0).map((reader: TrackReader<unknown>): Promise<void> => reader.close()))
  }

  private kept<Frame>(open: () => TrackReader<Frame>): FrameReader<Frame> {
    if (this.isClosed) throw new Error('The clip is closed.')
    const reader = open()
    this.readers.push(reader)
    return reader
  }

  private async openSource(camera: Camera): Promise<Source> {
    if (!camera.picture) throw this.hasNoPicture(camera)
    // Together for speed, but a fault in the picture is the one to report first.
    const probingDepth = camera.depth && probeDepth(camera.depth.track, camera.depth.encoding)
    probingDepth?.catch((): void => {})
    const picture = await this.picture(camera.picture)
    const encoding = encodingOf(camera)
    const depthInfo = await probingDepth!
    const { key, depthFrame, assumptions } = registerDepth(picture.info, depthInfo, encoding)
    const mapping = nearnessMapping(this.cameras, camera, { picture: picture.info, depth: depthInfo })
    const { warnings, rampWidth, spill } = await checkDepth(depthInfo, encoding, mapping, picture.info)
    const stored = this.kept((): TrackReader<StoredDepth> => openDepth(depthInfo))
    const measure = async (): Promise<DepthRange> =>
      nominalRange(camera, depthInfo) ?? measureRange(depthInfo, mapping, picture.info)
    return {
      picture,
      depthInfo,
      treatment: (settings) => treatmentOf(rampWidth, picture.info, settings, spill),
      depth: {
        key: `${stored.key} ${key}`,
        read: (frame: number, signal?: AbortSignal): Promise<StoredDepth> => stored.read(depthFrame(frame), signal),
      },
      assumptions: [...picture.info.assumptions, ...depthInfo.assumptions, ...assumptions, ...warnings],
      range: (): Promise<DepthRange> => remembered(this.ranges, camera.name, measure),
    }
  }

  private hasNoPicture({ name }: Camera): InputError {
    const filmed = this.cameras.flatMap((camera: Camera): string[] => (camera.picture ? [camera.name] : []))
    const remedy = filmed.length > 0 ? `Render from ${filmed.join(' or ')}.` : 'No camera of this project has one.'
    return new InputError(`Camera ${name} has no picture, so it can only be a target. ${remedy}`)
  }
}
