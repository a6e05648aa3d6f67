import { isRendering } from '../react-dispatcher'
import type { Closure } from '../split/cell'

/**
 * A handler that an element can keep although the component writes a new closure in each render.
 * The element gets a stand-in, which runs the closure of the latest commit. That is a Proxy, so that
 * the function's name, length and properties show through, and `apply` is its trap.
 */
export class Method implements ProxyHandler<Closure> {
  declare standIn: Closure
  /** Of the latest commit. */
  declare closure: Closure
  /** Of the latest render, for a child that calls it while that render is under way. */
  declare latest: Closure
  /** A child shows what it returns, so it is no mere handler. The next render replaces it. */
  declare isRead?: boolean

  constructor(closure: Closure) {
    this.standIn = new Proxy((this.closure = closure), this)
  }

  apply(_: Closure, receiver: unknown, args: unknown[]): unknown {
    if (!isRendering()) return this.closure.apply(receiver, args)
    this.isRead = true
    return this.latest.apply(receiver, args)
  }
}
