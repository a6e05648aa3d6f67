import { SOURCE } from '../split/own-values'
import { KEY_LIST, PROXY, type Snapshot, TUPLE, valuesOf } from './snapshot'

/** The reader, as its views need it. */
export interface Owner {
  source: { committed: Snapshot }
  /** Subscribes to a key and gives its value in that view. */
  read(view: View, key: PropertyKey): unknown
}

/** A console shows a Proxy's target, and does not ask its traps. */
const FOR_DEBUGGERS = '[[values]]'

/**
 * The object that a reader hands its component: a Proxy that reports each key that is read. The
 * reader makes a new view when one of those keys changes, so dependency lists work as expected.
 * The view is its own Proxy handler, which costs no closures: its methods are the traps.
 */
export class View implements ProxyHandler<object> {
  /** What the reader gets: a Proxy, or the result itself. */
  declare result: unknown
  /** The version of the last snapshot that it is known to agree with. 0: it is out of date. */
  declare version: number
  /** The values that it gives for good, once a handler has read it or a newer view is shown. */
  pinned: Snapshot | undefined
  /** Newer values that a child has read through it, in a render that the reader had no part in. */
  declare seenByChild?: Snapshot
  /** Set by an audit: what it gives in place of a value whose identity we kept. */
  declare renewed?: Map<unknown, unknown>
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
    if (key === SOURCE) return this.#reader.source
    if (process.env.NODE_ENV !== 'production' && this.renewed && key !== Symbol.iterator) {
      return renewedOr(this.renewed, this.#reader.read(this, key))
    }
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
    return key === SOURCE || key in (this.#reader.read(this, KEY_LIST) as object)
  }

  ownKeys(): (string | symbol)[] {
    return Reflect.ownKeys(this.#reader.read(this, KEY_LIST) as object)
  }

  getOwnPropertyDescriptor(target: object, key: PropertyKey): PropertyDescriptor | undefined {
    const own = Reflect.getOwnPropertyDescriptor(this.#reader.read(this, KEY_LIST) as object, key)
    const get = (): unknown => this.#reader.read(this, key)
    // A getter, so that `Object.keys` subscribes to no value. An array's length cannot be one.
    return key === 'length' && Array.isArray(target)
      ? { value: get(), writable: true }
      : own && { get, enumerable: own.enumerable, configurable: true }
  }

  /**
   * React freezes a `style` in development, and immer whatever it is given. A frozen Proxy must
   * agree with its target, so copy every key into the target, and then drop all traps.
   */
  preventExtensions(target: object): boolean {
    if (process.env.NODE_ENV !== 'production') Reflect.deleteProperty(target, FOR_DEBUGGERS)
    Object.assign(target, this.result)
    Object.setPrototypeOf(this, null)
    return Reflect.preventExtensions(target)
  }
}

export const renewedOr = (renewed: Map<unknown, unknown>, value: unknown): unknown =>
  renewed.get(value) ?? value

/** `const [, set] = tuple` steps over slot 0 without asking for its value. */
function iterateLazily(tuple: unknown[]): IterableIterator<unknown> {
  let next = 0
  return Object.assign([].values(), {
    next() {
      const index = next++
      return {
        done: index >= tuple.length,
        get value() {
          return tuple[index]
        },
      }
    },
  })
}
