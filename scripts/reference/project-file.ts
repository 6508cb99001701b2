import { projectSchema } from '../../src/contract/project'
import { scribblesSchema } from '../../src/contract/scribbles'
import type { EditKind } from '../../src/core/edit/edit'
import { editKinds } from '../../src/core/edit/registry'
import { page } from './markdown'
import { fieldTable } from './schema-tables'

export function projectFilePage(): string {
  const named = new Map<string, string>()
  const project = fieldTable(projectSchema, { named })
  const edits = editKinds.flatMap(({ name, settings }: EditKind): string[] => [
    `### ${name}`,
    fieldTable(settings, { named }),
  ])
  const scribbles = fieldTable(scribblesSchema, { named })
  return page('The fields of a project file', [
    '[The project file](../project-file.md) has an example, and the rules for paths and versions. A field with no default may be left out\n' +
      "unless it is required. The options of [methods](command-line.md#methods) and [depth sources](command-line.md#depth-sources) are\nthe command line's, in camel case.",
    '## Project',
    project,
    ...[...named].flatMap(([title, fields]: [string, string]): string[] => [`## ${title}`, fields]),
    '## Settings of edits',
    "By the edit's `kind`.",
    ...edits,
    '## Data of scribbles',
    'The `data` of an estimate whose `source` is `scribbles`.',
    scribbles,
  ])
}
