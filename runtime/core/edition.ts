/** For development. Production bundles drop this file. */
import type { Snapshot } from './snapshot'
import type { Source } from './source'

export interface Edition {
  /** Of the hook or context, for messages and for React DevTools. */
  name?: string
  /** A token that is new whenever Fast Refresh has replaced the provider's code. */
  edition?: unknown
}

/** For each source: its latest edition, and the last snapshot that an earlier one took. */
const editions = new WeakMap<Source, { edition: unknown; outdated?: Snapshot }>()

/** The snapshot whose cells the next one may keep. After an edit they would run the old code. */
export function takeEdition(source: Source, { name, edition }: Edition): Snapshot | undefined {
  const { committed, lookup } = source
  source.name = name
  lookup.displayName = name
  let known = editions.get(source) ?? { edition }
  if (known.edition !== edition) known = { edition, outdated: committed }
  editions.set(source, known)
  return known.outdated === committed ? undefined : committed
}
