import { PROXY, SHAPE, type Snapshot, TUPLE, valuesOf } from './snapshot'

/** The reader, as its views need it. */
export interface Owner {
  source: { committed: Snapshot }
  /** Subscribes to a key and gives its value in that view. */
  read(view: View, key: PropertyKey): unknown
}

/** A console shows a Proxy's target, and does not ask its traps. */
const FOR_DEBUGGERS = '[[values]]'

/**
 * The result as one reader sees it, until a key that it has read changes. The view is its own
 * Proxy handler, so that it costs no closures: its methods are the traps.
 */
export class View implements ProxyHandler<object> {
  /** What the reader gets: a Proxy, or the result itself. */
  declare result: unknown
  /** That of the last snapshot in which it was found current. */
  declare version: number
  /** The values that it is fixed to. Until then it keeps none alive, and gives the current ones. */
  snapshot: Snapshot | undefined
  /** The pass whose values a child has read from it, ahead of the reader. */
  declare ahead?: Snapshot
  #reader: Owner

  constructor(reader: Owner, snapshot: Snapshot) {
    const { whole } = snapshot
    const target = whole === TUPLE ? [] : {}
    if (process.env.NODE_ENV !== 'production') {
      Object.assign(target, { [FOR_DEBUGGERS]: valuesOf(snapshot) })
    }
    this.result = whole.value === PROXY ? new Proxy(target, this) : whole.value
    this.version = snapshot.version
    this.#reader = reader
  }

  get(target: object, key: PropertyKey, proxy: unknown[]): unknown {
    return key === Symbol.iterator && Array.isArray(target)
      ? () => iterateLazily(proxy)
      : this.#reader.read(this, key)
  }

  set(_: object, key: PropertyKey, value: unknown): boolean {
    return Reflect.set(this.#reader.source.committed.split.result as object, key, value)
  }

  deleteProperty(_: object, key: PropertyKey): boolean {
    return delete (this.#reader.source.committed.split.result as object)[key as never]
  }

  has(_: object, key: PropertyKey): boolean {
    return key in (this.#reader.read(this, SHAPE) as object)
  }

  ownKeys(): (string | symbol)[] {
    return Reflect.ownKeys(this.#reader.read(this, SHAPE) as object)
  }

  getOwnPropertyDescriptor(target: object, key: PropertyKey): PropertyDescriptor | undefined {
    const own = Reflect.getOwnPropertyDescriptor(this.#reader.read(this, SHAPE) as object, key)
    const get = (): unknown => this.#reader.read(this, key)
    // A getter, so that `Object.keys` subscribes to no value. An array's length cannot be one.
    return key === 'length' && Array.isArray(target)
      ? { value: get(), writable: true }
      : own && { get, enumerable: own.enumerable, configurable: true }
  }

  /**
   * React freezes a `style` in development, and immer whatever it is given. A frozen Proxy must
   * agree with its target, so this one reads everything into it and then steps aside.
   */
  preventExtensions(target: object): boolean {
    if (process.env.NODE_ENV !== 'production') Reflect.deleteProperty(target, FOR_DEBUGGERS)
    Object.assign(target, this.result)
    Object.setPrototypeOf(this, null)
    return Reflect.preventExtensions(target)
  }
}

/** `const [, set] = tuple` steps over slot 0 without asking for its value. */
function iterateLazily(tuple: unknown[]): IterableIterator<unknown> {
  let next = 0
  return {
    [Symbol.iterator]() {
      return this
    },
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
}
