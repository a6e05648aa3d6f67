import { isRendering } from '../react-dispatcher'

export type Closure = (...args: unknown[]) => unknown

/**
 * One key of a result, for as long as it is unchanged. A render hands on the previous cell or
 * makes a new one, so comparing cells by identity tells whether a reader is out of date.
 */
export interface Cell {
  /** What readers get. */
  value: unknown
  /** What the value was made from. Absent where it is the hook's own value. */
  captures?: readonly unknown[]
  /** The value may be identical to the previous cell's, and yet behave differently. */
  inPlace?: boolean
  /** A getter or a Proxy computes the value, so it counts as changed in every render. */
  isComputed?: boolean
  /** On React 18, the slot of a signal that it shares with the keys that it last changed with. */
  group?: number
  /** For a function: the latest committed closure. */
  closure?: Closure
  /** For a group: its members. */
  members?: Cells
}

export type Cells = Map<PropertyKey, Cell>

/** What a render of the provider collects while it makes cells. */
export interface Draft {
  /** This render's closure for each function cell. They take effect when it commits. */
  closures: Map<Cell, Closure>
  source: { readonly pending: Draft | null | undefined }
}

/** Active while selectors run outside a render, to decide whether their components need one. */
export const selecting = { isActive: false }

/**
 * When a key changes. `true`: with its identity. A list: it is a function, and changes with these
 * captures. Otherwise one of the rules that index.ts lists.
 */
export type Rule = true | readonly unknown[] | Track

export type Track = (value: unknown, previous: Cell | undefined, draft: Draft) => Cell

export function toCell(
  rule: Rule | undefined,
  value: unknown,
  previous: Cell | undefined,
  draft: Draft,
): Cell {
  if (typeof rule === 'function') return rule(value, previous, draft)
  if (typeof rule === 'object' && typeof value === 'function') {
    const cell = reuse(previous, rule) ?? functionCell(value as Closure, rule, draft)
    draft.closures.set(cell, value as Closure)
    return cell
  }
  return previous && !previous.captures && Object.is(previous.value, value) ? previous : { value }
}

export const isSameList = (a: readonly unknown[] | undefined, b: readonly unknown[]): boolean =>
  a?.length === b.length && a.every((item, index) => Object.is(item, b[index]))

/** The previous cell, if it was made from the same captures. */
export function reuse(previous: Cell | undefined, captures: readonly unknown[]): Cell | undefined {
  return isSameList(previous?.captures, captures) ? previous : undefined
}

function functionCell(closure: Closure, captures: readonly unknown[], { source }: Draft): Cell {
  const latest = (): Closure =>
    (isRendering() && source.pending?.closures.get(cell)) || cell.closure!
  // A Proxy, so that the function's name, length and properties show through.
  const value = new Proxy(closure, {
    get: (_, key) => latest()[key as never],
    apply: (_, receiver, args) => latest().apply(receiver, args),
  })
  const cell: Cell = { value, captures, closure }
  return cell
}
