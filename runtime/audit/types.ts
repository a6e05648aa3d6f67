/** Something that a spared render did, and that the application does not do without the audit. */
export interface Finding {
  /** The component to mark `@volatile`. */
  component: string
  /** Where it is, which context, hook or tagged component spared it, what changed, and how to mend it. */
  message: string
}

/** A reader that updates still render, over all its instances. */
export interface Rendering {
  component: string
  /** The keys that woke it, the most frequent first: `Cart.items`. */
  keys: string[]
  renders: number
  /** How many components rendered below it, over all those renders. */
  below: number
  /** The time of those renders with all below them. Absent where React does not measure it. */
  ms?: number
  hint?: string
}

export interface AuditReport {
  /** The spared renders that the audit made, and their time with all below them. */
  spared: { renders: number; ms: number }
  /** One for each component whose spared render changed the page. */
  differences: Finding[]
  /** One for each other component with an effect that ran only in a spared render. */
  effects: Finding[]
  /** The readers that still render, the costliest first. */
  stillRendering: Rendering[]
}

export interface Audit {
  /** Resolves once the updates so far are audited, or only a suspended transition holds that up. */
  settled(): Promise<void>
  report(): AuditReport
  /** Ends the audit and removes its panel. `report` goes on giving what it found. */
  stop(): void
}

export interface AuditOptions {
  /** Whether to show a panel in the page. Default: `true`. */
  panel?: boolean
}

/** The test runner's functions of these names. */
export interface TestHooks {
  beforeEach(run: () => void): unknown
  afterEach(run: () => Promise<void>): unknown
}
