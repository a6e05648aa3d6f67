/** What the uses of a key say about marking it `@method`. */
import { isVolatile } from '../project/comments'
import type { Place, Readership, Use } from './types'

export interface Judgement {
  /** The handlers that call it. */
  handlers: Use[]
  /** All other uses of it, or of something that holds it. The plainest comes first. */
  obstacles: Use[]
}

const PLAINEST_FIRST: Use['kind'][] = [
  'render',
  'effect',
  'dependency',
  'ref',
  'late',
  'escape',
  'doubt',
  'unseen',
]

export function judge(key: string, { uses }: Readership): Judgement {
  const bearing = uses.filter(
    // A `@volatile` reader gets the provider's own function, whatever the mark.
    (use) =>
      (!use.key || `${key}.`.startsWith(`${use.key}.`)) && !(use.reader && isVolatile(use.reader)),
  )
  return {
    handlers: bearing.filter(({ kind }) => kind === 'handler'),
    obstacles: PLAINEST_FIRST.flatMap((kind) => bearing.filter((use) => use.kind === kind)),
  }
}

/** Where the provider's file cannot tell whether a key holds a function, a reader's call does. */
export const isCalled = (key: string, { uses }: Readership): boolean =>
  uses.some((use) => use.key === key && use.isCall)

/** `Total calls it in a render (src/total.tsx:4, and 2 more)`, or nothing where there is no use. */
export function cite(
  [first, ...others]: Use[],
  placeOf: (place: Place) => string,
): string | undefined {
  const more = others.length > 0 ? `, and ${others.length} more` : ''
  return first && `${first.what} (${placeOf(first)}${more})`
}
