/**
 * Only a context can make React render a reader in the same commit as its provider, transitions
 * included. So a provider renders one small context for each key that can change: its *signal*.
 * A signal carries no data. A reader of `count` reads the signal of `count`, and when the provider
 * gives that signal a new number, React re-renders the reader, which then looks the value up.
 */
import { type Context, createContext } from 'react'
import { react19 } from '../react-dispatcher'
import { ruleFor } from '../split/members'
import { ALL_KEYS, RESULT_KIND, type Snapshot, hasChanged } from './snapshot'

/** A signal's index in `Signals.contexts`. The first ones are shared, then come keys, then groups. */
const enum Slot {
  /** For `KEY_LIST`, and any key that is absent or came after all slots were taken. */
  OtherKeys,
  AllKeys,
  /** For keys that change only when the result becomes another kind of thing. */
  Constant,
  FirstKey,
}

const enum Limit {
  /** React recurses through providers when it commits. Further keys share these slots. */
  KeySlots = 64,
  /** For a result that starts as `null`, whose keys are still to come. */
  SpareSlots = 8,
}

/** A method never changes, unless its rule is a function, as for an impure one. */
function isConstant({ split }: Snapshot, key: PropertyKey): boolean {
  const rule = ruleFor(split.methods, key)
  return !!rule && typeof rule !== 'function'
}

/** A key gets its slot when it is first read, and keeps it while it exists or has a reader. */
export class Signals {
  /** Their number is fixed, since one more provider would remount the children. */
  declare readonly contexts: Context<unknown>[]
  /** By slot, what each signal held in the last commit. */
  numbers: number[] = []
  #slots = new Map<PropertyKey, number>()
  #free: number[]
  #firstGroup: number

  constructor(first: Snapshot) {
    const { keys, split } = first
    const changing = keys.filter((key) => !isConstant(first, key)).length
    const length =
      Math.max(changing, split.width ?? 0) || (split.result == null ? Limit.SpareSlots : 0)
    this.#free = Array.from({ length }, (_, index) => Slot.FirstKey + (index % Limit.KeySlots))
    const keySlots = Math.min(length, Limit.KeySlots)
    this.#firstGroup = Slot.FirstKey + keySlots
    // React 18 walks the tree once for each signal that changes, and React 19 once for all. Every
    // update below passes through each signal, so there are only a few groups: 2 for 4 keys, 8 for 64.
    const groups = react19 ? 0 : keySlots ** 0.5
    this.contexts = Array.from({ length: this.#firstGroup + groups }, createContext<unknown>)
  }

  /** Subscribes the component that is rendering to the key's next change. */
  watch(key: PropertyKey, snapshot: Snapshot, read: (signal: Context<unknown>) => void): void {
    // A key that was absent moves to a slot of its own once it is there.
    const slot = this.#slots.get(key) || this.#slotFor(key, snapshot)
    const group = snapshot.cells.get(key)?.group
    this.#slots.set(key, slot)
    if (process.env.NODE_ENV !== 'production' && slot >= Slot.FirstKey) {
      this.contexts[slot]!.displayName = String(key)
    }
    read(this.contexts[slot]!)
    if (group) read(this.contexts[group]!)
  }

  release(key: PropertyKey): void {
    const slot = this.#slots.get(key)!
    if (slot >= Slot.FirstKey) this.#free.push(slot)
    this.#slots.delete(key)
  }

  /**
   * The signals' numbers for the render of `next`: new ones for the keys that it changes.
   *
   * Keys often change together, as every handler over one state does. On React 18 we put those in
   * a *group*, whose signal their readers also read from then on. Whenever all keys of a group
   * change, that one signal stands for them. Otherwise the changed keys use their own, and leave it.
   */
  numbersFor(committed: Snapshot, next: Snapshot): number[] {
    const numbers = [...this.numbers]
    const groupOf = (key: PropertyKey): number | undefined => committed.cells.get(key)?.group
    const keys = [...this.#slots.keys()]
    const changed = keys.filter((key) => hasChanged(committed, next, key))
    // The groups with a key that stays as it is.
    const broken = keys.filter((key) => !changed.includes(key)).map(groupOf)
    const loose = changed.filter((key) => !groupOf(key) || broken.includes(groupOf(key)))
    let vacant = this.#firstGroup
    while (keys.map(groupOf).includes(vacant)) vacant++
    const newGroup = loose.length > 1 && this.contexts[vacant] ? vacant : 0

    for (const key of changed) {
      const group = !loose.includes(key) && groupOf(key)
      const cell = next.cells.get(key)
      numbers[group || this.#slots.get(key)!] = next.version
      // An abandoned render may have given it a slot that the readers on screen do not know of.
      if (!committed.cells.has(key)) numbers[Slot.OtherKeys] = next.version
      if (cell && cell !== committed.cells.get(key)) cell.group = group || newGroup
    }
    return numbers
  }

  #slotFor(key: PropertyKey, snapshot: Snapshot): number {
    if (key === ALL_KEYS) return Slot.AllKeys
    if (key === RESULT_KIND || isConstant(snapshot, key)) return Slot.Constant
    return (snapshot.keys.includes(key) && this.#free.pop()) || Slot.OtherKeys
  }
}
