import { editSchema, type Edit } from '../../contract/project'

/** An entry for the list, named as in "Removal 2". */
export function newEdit(list: readonly Edit[], label: string, fields: Partial<Edit> & Pick<Edit, 'kind'>): Edit {
  let number = 1
  while (list.some(({ id }: Edit): boolean => id === `${label} ${number}`)) number++
  return editSchema.parse({ id: `${label} ${number}`, ...fields })
}
