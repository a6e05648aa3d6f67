/** How `bridged-hooks/audit` hears from the core. For development: production bundles drop this file. */

export interface Auditor {
  /** A `Reader` has begun a render, and is about to hand its component its latest view. */
  onRender(reader: object): void
  /** A provider has committed. */
  onCommit(): void
}

/** Set while an audit runs. */
export let auditor: Auditor | undefined

export function setAuditor(next: Auditor | undefined): void {
  auditor = next
}
