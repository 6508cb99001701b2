// Puts a project's edit list, and the real other eye of a pair, into a clip's footage.
import type { Edit, Track, View } from '../../contract/project'
import type { Eye } from '../../contract/strokes'
import { InputError } from '../../core/base/input-error'
import type { Picture } from '../../core/base/picture/plane'
import type { AppliedEdit } from '../../core/edit/edit-list'
import { withEdits } from '../../core/edit/edited-footage'
import { synthesisedPartner } from '../../core/edit/pair-depth'
import { editKindNamed } from '../../core/edit/registry'
import { withPartner } from '../../core/graph/build-footage'
import type { FrameReader } from '../../core/graph/footage'
import type { TrackInfo } from '../media/probe-track'
import { describeIssue } from '../render/method-options'
import type { CameraTracks } from './camera-tracks'
import type { Clip, OpenView } from './open-clip'
import { pairOf, type OpenFrom } from './partner'
import { describeLength } from './register-depth'

export async function editedView(
  tracks: CameraTracks,
  view: View,
  list: readonly Edit[],
  openFrom: OpenFrom,
): Promise<OpenView & Pick<Clip, 'unedited' | 'edits'>> {
  const opened = await openFrom(view)
  const enabled = list.filter((edit: Edit): boolean => edit.enabled)
  const { own, partner: filmed, assumptions } = await pairOf(tracks, view, opened, openFrom, enabled.length > 0)
  const makesPair = enabled.some(({ kind }: Edit): unknown => editKindNamed(kind).makesPair?.(own.scene.frameCount))
  const partner = filmed ?? (makesPair ? synthesisedPartner(own) : undefined)
  const unedited = partner ? withPartner(own, partner) : own
  const viewEye = own.view.eye
  const sourceEye: Eye = viewEye === 'left' ? 'right' : 'left'
  const edits: AppliedEdit[] = []
  for (const edit of enabled) {
    if (edit.on === 'view' && partner) {
      assumptions.push(
        `Warning: the edit "${edit.id}" is for a synthesised eye, and this one is filmed, so it is left out.`,
      )
      continue
    }
    const readers = new Map<string, FrameReader<Picture>>()
    for (const [name, track] of Object.entries(edit.tracks)) {
      const isSample = editKindNamed(edit.kind).samples?.includes(name) ?? false
      readers.set(name, await openEditTrack(tracks, track, opened.pictureInfo, isSample))
    }
    const eyes = edit.on === 'view' ? [viewEye] : partner ? [sourceEye, viewEye] : [sourceEye]
    edits.push(appliedEdit(edit, readers, eyes, own.scene.frameCount))
  }
  const footage = withEdits(unedited, edits)
  if (own.extraCameras.length > footage.extraCameras.length)
    assumptions.push(`Warning: the edits are made on camera ${view.from[0]}, so the view is rendered from it alone.`)
  const pictureInfo = { ...opened.pictureInfo, frameCount: own.scene.frameCount }
  return { ...opened, pictureInfo, assumptions, unedited, edits, footage }
}

function appliedEdit(
  edit: Edit,
  readers: ReadonlyMap<string, FrameReader<Picture>>,
  eyes: Eye[],
  frameCount: number,
): AppliedEdit {
  const kind = editKindNamed(edit.kind)
  const { data: settings, error } = kind.settings.safeParse(edit.settings)
  if (error) throw new InputError(`A setting of the edit "${edit.id}" is wrong. ${describeIssue(error)}.`)
  const range = { first: edit.range?.first ?? 0, last: Math.min(edit.range?.last ?? Infinity, frameCount - 1) }
  const tracks: Record<string, string> = {}
  for (const [name, { key }] of readers) tracks[name] = key
  const call = { settings, range, tracks, eyes, isDraft: false }
  return { id: edit.id, on: edit.on, kind, call, tracks: [...readers.values()] }
}

/** It may have another size, but not another shape; one still serves every frame. */
async function openEditTrack(
  tracks: CameraTracks,
  track: Track,
  picture: TrackInfo,
  isSample: boolean,
): Promise<FrameReader<Picture>> {
  const { info, reader } = await tracks.picture(track)
  const misfit = (own: string, wanted: string, remedy: string): InputError =>
    new InputError(`${track.path} has ${own}, but the picture ${picture.track.path} has ${wanted}. ${remedy}`)
  if (!isSample && Math.abs(info.height - (info.width * picture.height) / picture.width) > 1) {
    const [own, wanted] = [info, picture].map(({ width, height }: TrackInfo): string => `${width}x${height} pixels`)
    throw misfit(own, wanted, 'Give a track of the same shape as one eye.')
  }
  if (info.frameCount !== 1 && info.frameCount !== picture.frameCount)
    throw misfit(describeLength(info), describeLength(picture), 'Give a track of the same length, or one still.')
  return {
    key: reader.key,
    read: (frame: number, signal?: AbortSignal): Promise<Picture> =>
      reader.read(Math.min(frame, info.frameCount - 1), signal),
  }
}
