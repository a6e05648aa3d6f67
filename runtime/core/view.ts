import type { Cell } from '../split/cell'
import { SHAPE, type Snapshot, WHOLE, valuesOf } from './snapshot'

type Shape = Map<string | symbol, boolean>

/** The reader, as its views need it. */
export interface Owner {
  /** Every key that it has read, in the order of a view's cells. */
  readonly keys: readonly PropertyKey[]
  /** Subscribes to a key and gives its value in that view, or `absent`'s if it has none. */
  read(view: View, key: PropertyKey, absent?: object): unknown
  write(key: PropertyKey, value: unknown): boolean
}

/** A console shows a Proxy's target, and does not ask its traps. */
const FOR_DEBUGGERS = '[[values]]'

/**
 * The result as one reader sees it, until a key that it has read changes. The view is its own
 * Proxy handler, so that it costs no closures: its methods from `get` down are the traps.
 */
export class View implements ProxyHandler<object> {
  /** The cell of each of the reader's keys. A key that this view has not met leaves a hole. */
  cells: (Cell | undefined)[]
  /** What the reader gets: a Proxy, or the result itself where it has no keys to track. */
  result: unknown
  /** Of the last snapshot in which it was found current. */
  version = 0
  /** Where to find unread keys, once it is fixed or replaced. Until then it keeps none alive. */
  snapshot: Snapshot | undefined = undefined
  /** It keeps the values of `snapshot`, and so any change puts it out of date. */
  isFixed = false
  whole!: Cell

  constructor(
    private reader: Owner,
    snapshot: Snapshot,
  ) {
    // Room for one key, since an array that has to grow reserves much more.
    this.cells = new Array(reader.keys.length || 1)
    this.moveTo(snapshot)
    const { value, captures } = snapshot.whole
    if (value !== WHOLE) return
    const target = captures![1] ? [] : {}
    if (process.env.NODE_ENV !== 'production') {
      Object.assign(target, { [FOR_DEBUGGERS]: valuesOf(snapshot) })
    }
    this.result = new Proxy(target, this)
  }

  moveTo({ cells, version, whole }: Snapshot): void {
    const { keys } = this.reader
    for (let place = 0; place < keys.length; place++) this.cells[place] = cells.get(keys[place]!)
    this.version = version
    this.whole = whole
    if (whole.value !== WHOLE) this.result = whole.value
  }

  isCurrent(snapshot: Snapshot): boolean {
    if (this.version === snapshot.version) return true
    if (this.isFixed || this.whole !== snapshot.whole) return false
    const { cells } = this
    const { keys } = this.reader
    for (let place = 0; place < keys.length; place++) {
      if (cells[place] !== snapshot.cells.get(keys[place]!) && place in cells) return false
    }
    this.version = snapshot.version
    return true
  }

  /** Subscribes to a key and gives its value. */
  read(key: PropertyKey): unknown {
    return this.reader.read(this, key)
  }

  get(target: object, key: PropertyKey, proxy: unknown[]): unknown {
    return key === Symbol.iterator && Array.isArray(target)
      ? () => iterateLazily(proxy)
      : this.reader.read(this, key, target)
  }

  set(_: object, key: PropertyKey, value: unknown): boolean {
    return this.reader.write(key, value)
  }

  has(target: object, key: string | symbol): boolean {
    return this.shape(target).has(key) || key in Object.getPrototypeOf(target)
  }

  ownKeys(target: object): (string | symbol)[] {
    return [...this.shape(target).keys()]
  }

  getOwnPropertyDescriptor(target: object, key: string | symbol): PropertyDescriptor | undefined {
    const enumerable = this.shape(target).get(key)
    if (enumerable === undefined) return
    const get = (): unknown => this.reader.read(this, key, target)
    // A getter, so that `Object.keys` subscribes to no value. An array's length cannot be one.
    return key === 'length' && Array.isArray(target)
      ? { value: get(), writable: true }
      : { get, enumerable, configurable: true }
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

  private shape(target: object): Shape {
    return this.reader.read(this, SHAPE, target) as Shape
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
