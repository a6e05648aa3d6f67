import { isRendering } from '../react-dispatcher'
import type { Closure } from '../split/cell'
import type { Staged } from './slots'

/**
 * A handler that an element can keep although the component writes a new closure in each render.
 * The element gets a stand-in, which runs the closure of the latest commit. That is a Proxy, so that
 * the function's name, length and properties show through, and `apply` is its trap.
 */
export class Method implements ProxyHandler<Closure>, Staged<Closure> {
  declare standIn: Closure
  declare committed: Closure
  /** Also for a child that calls it while its parent's render is under way. */
  declare latest: Closure
  /** A child shows what it returns, so it is no mere handler. The next render replaces it. */
  declare isRead?: boolean

  constructor(closure: Closure) {
    this.standIn = new Proxy((this.committed = this.latest = closure), this)
  }

  apply(_: Closure, receiver: unknown, args: unknown[]): unknown {
    if (!isRendering()) return this.committed.apply(receiver, args)
    this.isRead = true
    return this.latest.apply(receiver, args)
  }
}
