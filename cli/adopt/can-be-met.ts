import { fileOf } from '../project/sources'
import type { Site } from '../project/survey'
import type { Need } from '../readers/needs'
import type { Task } from '../task'

export type Places = Pick<Task, 'placeOf' | 'named' | 'renders'>

/** Whether the mark has a place in a file that may be edited. */
export function canBeMet({ reader, key }: Need, sites: Site[], { named }: Places): boolean {
  if (reader) return named.has(fileOf(reader)) && !reader.isClassMethod() && !reader.node.async
  return !!key && sites.every(({ file, deliveries }) => !deliveries.has(key) || named.has(file))
}
