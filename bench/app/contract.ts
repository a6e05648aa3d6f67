import type { ComponentType, ReactNode } from 'react'

export interface Actions {
  /** Makes the workload's change number `step`. Its identity is constant. */
  update: (step: number) => void
}

/** One key of the state. `select` names it in code, as a user would: `(state) => state.rows`. */
export interface Field<State, Value = unknown> {
  key: keyof State & string
  select: (state: State) => Value
}

/** The state to share: as a hook, and as plain data for the contenders that cannot run one. */
export interface Model<State> {
  useModel: () => State & Actions
  fields: Field<State>[]
  initial: State
  /** What the hook's `update(step)` changes. */
  change: (state: State, step: number) => Partial<State>
  /** The index that `update(step)` replaces in a list. Only the floor is told. */
  changedItem?: (step: number) => number
}

/** A model as one library shares it. */
export interface Shared<State> {
  Provider: ComponentType<{ children: ReactNode }>
  useField: <Value>(field: Field<State, Value>) => Value
  useItem: <Item>(field: Field<State, Item[]>, index: number) => Item | undefined
  useUpdate: () => Actions['update']
}

export type Share = <State extends object>(model: Model<State>) => Shared<State>

export interface Workload<State> {
  model: Model<State>
  /** Builds the UI. Each reader calls `countRender` whenever React calls it. */
  createView: (shared: Shared<State>, countRender: () => void) => ComponentType
  /** The text that the UI must show for a state. */
  textOf: (state: State) => string
}
