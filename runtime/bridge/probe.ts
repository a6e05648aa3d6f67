/** One view for all the selectors that an update asks, so that a row needs none of its own. */
import { type Snapshot, valueIn } from '../core/snapshot'
import { type Owner, View } from '../core/view'

/** The selector threw, met a key that is new to its reader, or one that changes in place. */
export const UNKNOWN = Symbol()

class Probe implements Owner {
  keys = []
  view: View
  /** The keys of the reader that is asking, until its selector strays from them. */
  known: readonly PropertyKey[] | undefined = undefined

  constructor(private snapshot: Snapshot) {
    this.view = new View(this, snapshot)
  }

  read(_: View, key: PropertyKey, absent?: object): unknown {
    const { snapshot } = this
    const cell = snapshot.cells.get(key)
    if (cell?.inPlace || !this.known?.includes(key)) this.known = undefined
    return valueIn(snapshot, key, absent, cell)
  }

  write(): boolean {
    return false
  }
}

/** What `selector` gives for a snapshot, if the answer tells all that its reader must know. */
export function trySelector(
  selector: (result: never) => unknown,
  snapshot: Snapshot & { probe?: Probe },
  keys: readonly PropertyKey[],
): unknown {
  if (snapshot.whole.inPlace) return UNKNOWN
  const probe = (snapshot.probe ??= new Probe(snapshot))
  probe.known = keys
  try {
    const value = selector(probe.view.result as never)
    if (probe.known) return value
  } catch {
    // Its reader meets the error again.
  }
  // A selector that caches by its argument would not show the next reader what it read.
  snapshot.probe = undefined
  return UNKNOWN
}
