/**
 * A method is a handler that an element can keep although the component writes a new closure in
 * each render. The element gets a stand-in, which runs the closure of the latest commit.
 */
import { isRendering } from '../react-dispatcher'
import type { Closure } from '../split/cell'

export interface Method {
  standIn: Closure
  /** Of the latest commit. */
  closure: Closure
  /** Of the latest render, for a child that calls it while that render is under way. */
  latest: Closure
  /** A child shows what it returns, so it is no mere handler. The next render replaces it. */
  isRead?: boolean
}

export function createMethod(closure: Closure): Method {
  const method: Method = {
    closure,
    latest: closure,
    // A Proxy, so that the function's name, length and properties show through.
    standIn: new Proxy(closure, {
      apply(_, receiver, args) {
        if (!isRendering()) return method.closure.apply(receiver, args)
        method.isRead = true
        return method.latest.apply(receiver, args)
      },
    }),
  }
  return method
}
