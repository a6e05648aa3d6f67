/** Where a component's code is. React knows only where elements were made, so we go by its first. */
import { type Fiber, isProvider, isSame, treeOf } from './fibers'

/** `at Menu (http://host/menu.tsx?t=1:12:3)` in V8, and `Menu@http://host/menu.tsx:12:3` elsewhere. */
const FRAME = /^(?:\s*at (?:[^(]* \()?|[^@]*@)(?:[\w-]+:\/\/[^/]*)?(.+?)(?:\?.*)?:(\d+):\d+\)?$/

/** Providers come last, since the runtime puts two of its own around what a tagged component returns. */
function firstElementOf(component: Fiber): Fiber | undefined {
  const own = treeOf(component).filter(
    ({ _debugOwner }) => _debugOwner && isSame(_debugOwner, component),
  )
  return own.find((fiber) => !isProvider(fiber)) ?? own.at(-1)
}

function placeOf({ _debugSource, _debugStack }: Fiber): string | undefined {
  if (_debugSource) return `${_debugSource.fileName}:${_debugSource.lineNumber}`
  // The first frame is React's `jsx` or `createElement`, and the second is its caller.
  const frames = _debugStack?.stack?.split('\n').filter((line) => FRAME.test(line))
  return frames?.[1]?.replace(FRAME, '$1:$2')
}

/** `file:line`, if it is in the application. */
export function positionOf(component: Fiber): string | undefined {
  const element = firstElementOf(component)
  const place = element && placeOf(element)
  return /node_modules|<anonymous>/.test(place ?? '') ? undefined : place
}

/**
 * Whether it is a package's, which the user cannot mark. On React 18 its elements have no position,
 * which tells only if those of the application have.
 */
export const isFromPackage = (component: Fiber, ofApplication: Fiber): boolean =>
  !!firstElementOf(component) && !positionOf(component) && !!positionOf(ofApplication)
