import type { Cell } from './split/cell'
import { isRendering } from './react-internals'
import type { Reader } from './reader'
import type { Selection, Selector } from './selection'
import { SHAPE, WHOLE, valuesOf } from './snapshot'
import type { Equality } from './types'

type Shape = Map<string | symbol, boolean>

/** A console shows a Proxy's target, and does not ask its traps. */
const FOR_DEBUGGERS = '[[values]]'

/**
 * The result as one reader sees it, until a key that it has read changes. The view is its own
 * Proxy handler, so that it costs no closures: its methods from `get` down are the traps.
 *
 * A key that has been read keeps its value, as it would in the object that Context hands out: an
 * effect's clean-up sees the old one. A key that is read for the first time is current.
 */
export class View implements ProxyHandler<object> {
  /** The cell of each of the reader's keys. A key that this view has not met leaves a hole. */
  cells: (Cell | undefined)[]
  /** What the reader gets: a Proxy, or the result itself where it has no keys to track. */
  result: unknown
  selection?: Selection

  constructor(
    public reader: Reader,
    public selector?: Selector,
    public equality?: Equality<never>,
  ) {
    // Room for one key besides the whole, since an array that has to grow reserves much more.
    const { keys } = reader
    const cells = (this.cells = new Array(Math.max(keys.length, 2)))
    for (let place = 0; place < keys.length; place++) cells[place] = reader.cellOf(keys[place]!)
    const { value, captures }: Cell = cells[0]
    if (value !== WHOLE) {
      this.result = value
      return
    }
    // The target is empty, since a full one would keep the values of unread keys alive.
    const target = captures![1] ? [] : {}
    if (process.env.NODE_ENV !== 'production') {
      Object.assign(target, { [FOR_DEBUGGERS]: valuesOf(reader.snapshot(WHOLE)) })
    }
    this.result = new Proxy(target, this)
  }

  serves(selector?: Selector, equality?: Equality<never>): boolean {
    return selector === this.selector && equality === this.equality && this.isCurrent()
  }

  isCurrent(): boolean {
    const { reader, cells } = this
    const { keys } = reader
    for (let place = 0; place < keys.length; place++) {
      if (cells[place] !== reader.cellOf(keys[place]!) && place in cells) return false
    }
    return true
  }

  /** Subscribes to a key and gives its value. */
  read(key: PropertyKey, target?: object): unknown {
    const { reader, cells } = this
    const snapshot = reader.snapshot(key)
    const current = snapshot.cells.get(key)
    const place = reader.placeOf(key)
    if (!(place in cells)) cells[place] = current
    let cell = cells[place]
    if (cell !== current) {
      // A child that was handed this view can render before the reader has caught up. And the
      // render that first read the key may have been abandoned.
      if ((this === reader.latest && isRendering()) || (cell && !cell.committed)) cell = current
    }
    if (!cell) return target && Object.getPrototypeOf(target)[key]
    // Where the value is the hook's own, ask its object again, for the sake of getters.
    const isOwn = cell === current && !cell.captures
    return isOwn ? (snapshot.split.result as object)[key as never] : cell.value
  }

  get(target: object, key: PropertyKey, proxy: unknown[]): unknown {
    return key === Symbol.iterator && Array.isArray(target)
      ? () => iterateLazily(proxy)
      : this.read(key, target)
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
      ? { value: this.read(key, target), writable: true }
      : { get: () => this.read(key, target), enumerable, configurable: true }
  }

  /**
   * React freezes a `style` in development, and immer whatever it is given. A frozen Proxy must
   * agree with its target, so this one reads everything into it and then steps aside.
   */
  preventExtensions(target: object): boolean {
    if (process.env.NODE_ENV !== 'production') Reflect.deleteProperty(target, FOR_DEBUGGERS)
    Object.assign(target, this.result)
    Object.assign(this, {
      get: null,
      set: null,
      has: null,
      ownKeys: null,
      getOwnPropertyDescriptor: null,
    })
    return Reflect.preventExtensions(target)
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
