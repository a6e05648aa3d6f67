import type { Cell } from './cell'
import { isRendering } from './react-internals'
import type { Reader } from './reader'
import { SHAPE, WHOLE } from './snapshot'

type Shape = Map<string | symbol, boolean>

/**
 * The result as one reader sees it, until a key that it has read changes. The view is its own
 * Proxy handler, so that it costs no closures: `get`, `set`, `has`, `ownKeys` and
 * `getOwnPropertyDescriptor` are the traps.
 *
 * A key that has been read keeps its value, as it would in the object that Context hands out: an
 * effect's clean-up sees the old one. A key that is read for the first time is current.
 */
export class View implements ProxyHandler<object> {
  /** The cell of each key that the reader has read, in this view or an earlier one. */
  seen = new Map<PropertyKey, Cell | undefined>()
  /** What the reader gets: a Proxy, or the result itself where it has no keys to track. */
  result: unknown

  constructor(
    private reader: Reader,
    previous?: View,
  ) {
    for (const key of previous?.seen.keys() ?? [WHOLE]) {
      this.seen.set(key, reader.snapshot(key).cells.get(key))
    }
    const { values } = reader.snapshot(WHOLE)
    this.result = values ? new Proxy(values, this) : this.seen.get(WHOLE)!.value
  }

  isStale(): boolean {
    for (const [key, cell] of this.seen) {
      if (cell !== this.reader.snapshot(key).cells.get(key)) return true
    }
    return false
  }

  /** Subscribes to a key and gives its value. */
  read(key: PropertyKey, absent?: object): unknown {
    const { reader, seen } = this
    const rendering = isRendering()
    const { cells, split } = rendering ? reader.snapshot(key) : reader.source.committed
    const current = cells.get(key)
    if (!seen.has(key)) {
      reader.watch(key, current)
      seen.set(key, current)
    }
    // A child that was handed this view can render before the reader has caught up.
    const cell = rendering && this === reader.view ? current : seen.get(key)
    if (!cell) return absent?.[key as never]
    // Where the value is the hook's own, ask its object again, for the sake of getters.
    return cell === current && !cell.captures ? (split.result as object)[key as never] : cell.value
  }

  get(target: object, key: PropertyKey, proxy: unknown[]): unknown {
    return key === Symbol.iterator && Array.isArray(target)
      ? () => iterateLazily(proxy)
      : this.read(key, Object.getPrototypeOf(target))
  }

  set(_: object, key: PropertyKey, value: unknown): boolean {
    return Reflect.set(this.reader.source.committed.split.result as object, key, value)
  }

  has(target: object, key: string | symbol): boolean {
    return (this.read(SHAPE) as Shape).has(key) || key in Object.getPrototypeOf(target)
  }

  ownKeys(): (string | symbol)[] {
    return [...(this.read(SHAPE) as Shape).keys()]
  }

  getOwnPropertyDescriptor(target: object, key: string | symbol): PropertyDescriptor | undefined {
    const enumerable = (this.read(SHAPE) as Shape).get(key)
    if (enumerable === undefined) return
    // A getter, so that `Object.keys` subscribes to no value. An array's length cannot be one.
    return key === 'length' && Array.isArray(target)
      ? { value: this.read(key), writable: true }
      : { get: () => this.read(key), enumerable, configurable: true }
  }
}

/** `const [, set] = tuple` steps over slot 0 without asking for its value. */
function iterateLazily(tuple: unknown[]): IterableIterator<unknown> {
  let next = 0
  const iterator = {
    [Symbol.iterator]: () => iterator,
    next() {
      const index = next++
      return {
        done: index >= tuple.length,
        get value() {
          return tuple[index]
        },
      }
    },
  }
  return iterator
}
