/** How `bridged-hooks/audit` hears from the core. For development: production bundles drop this file. */

export interface TaggedCommit {
  name: string
  /** The props of each element that it kept from the commit before, if it kept any. */
  keptProps?: Set<unknown>
  rerender: () => void
}

export interface Auditor {
  /** A `Reader` has begun a render, and is about to hand its component its latest view. */
  onRender(reader: object): void
  /** A provider has committed. */
  onCommit(): void
  /** A tagged component has begun a render. Gives whether that render must keep no element. */
  onTaggedRender(instance: object): boolean
  /** A tagged component has committed. Called inside an insertion effect, so it sets no state. */
  onTaggedCommit(instance: object, last: TaggedCommit): void
}

/** Set while an audit runs. */
export let auditor: Auditor | undefined

export function setAuditor(next: Auditor | undefined): void {
  auditor = next
}
