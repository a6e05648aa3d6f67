/** What the audit reads of React's tree. No public API lists components or names them. Nothing here writes. */
import { VolatileMark } from '../core/volatile'
import { react18, react19 } from '../react-dispatcher'

export interface Fiber {
  tag: number
  type: unknown
  stateNode: unknown
  return: Fiber | null
  child: Fiber | null
  sibling: Fiber | null
  /** React keeps two fibers for each component, and makes them current in turn. */
  alternate: Fiber | null
  pendingProps: unknown
  memoizedProps: Record<string, unknown> | null
  memoizedState: unknown
  flags: number
  dependencies?: { firstContext: Dependency | null } | null
  actualDuration?: number
  _debugOwner?: Fiber | null
  /** Where its element was made. React 18 has the first, and 19 the second. */
  _debugSource?: { fileName: string; lineNumber: number } | null
  _debugStack?: Error | null
}

export interface Root {
  current: Fiber
  containerInfo: unknown
  pendingLanes: number
  suspendedLanes: number
  /** Not -1 while React holds back a commit, so that Suspense does not flicker. */
  timeoutHandle: unknown
}

/** A context that a component has read. They are linked in the order of reading. */
interface Dependency {
  context: unknown
  next: Dependency | null
}

interface Hook {
  memoizedState: unknown
  next: Hook | null
}

const enum Tag {
  Function = 0,
  Class = 1,
  Root = 3,
  Provider = 10,
  ForwardRef = 11,
  SimpleMemo = 15,
  Offscreen = 22,
}

const PERFORMED_WORK = 1
/** From synchronous updates to transitions. */
const UPDATE_LANES = 2 ** 22 - 1
/** Those, and Suspense's retries. The lanes above them can stay pending for good. */
const NON_IDLE_LANES = 2 ** 27 - 1

const hasHooks = ({ tag }: Fiber): boolean =>
  tag === Tag.Function || tag === Tag.ForwardRef || tag === Tag.SimpleMemo

export const isComponent = (fiber: Fiber): boolean => hasHooks(fiber) || fiber.tag === Tag.Class

export const isProvider = ({ tag }: Fiber): boolean => tag === Tag.Provider

export function isMarkedVolatile({ dependencies }: Fiber): boolean {
  for (let read = dependencies?.firstContext; read; read = read.next) {
    if (read.context === VolatileMark) return true
  }
  return false
}

export const isSame = (a: Fiber, b: Fiber): boolean => a === b || a.alternate === b

/** React has something to commit, and needs no data for it. */
export const isWorking = (root: Root): boolean =>
  !!(root.pendingLanes & ~root.suspendedLanes & NON_IDLE_LANES) || root.timeoutHandle !== -1

/** The same, or a transition is waiting for data. */
export const isUpdating = (root: Root): boolean =>
  isWorking(root) || !!(root.pendingLanes & UPDATE_LANES)

export function renderingFiber(): Fiber | undefined {
  const dispatcher = react19?.A as { getOwner?(): unknown } | null | undefined
  return (dispatcher?.getOwner?.() ?? react18?.ReactCurrentOwner?.current ?? undefined) as
    Fiber | undefined
}

/** The fiber, and then each one above it. */
export function pathOf(fiber: Fiber): Fiber[] {
  const path: Fiber[] = []
  for (let at: Fiber | null = fiber; at; at = at.return) path.push(at)
  return path
}

export function rootOf(fiber: Fiber): Root | undefined {
  const top = pathOf(fiber).at(-1)!
  return top.tag === Tag.Root ? (top.stateNode as Root) : undefined
}

/** The roots that are mounted in a document. */
export function rootsIn(page: Document): Root[] {
  return [page, ...Array.from(page.querySelectorAll('*'))].flatMap((node) => {
    const key = Object.keys(node).find((name) => name.startsWith('__reactContainer$'))
    const fiber = key && (Reflect.get(node, key) as Fiber | null)
    return fiber ? [fiber.stateNode as Root] : []
  })
}

/** Whichever of a component's two fibers is on screen, unless it has unmounted. */
export function currentOf(fiber: Fiber): Fiber | undefined {
  let current = rootOf(fiber)?.current
  for (const step of pathOf(fiber).reverse().slice(1)) {
    let child = current?.child
    while (child && !isSame(child, step)) child = child.sibling
    current = child ?? undefined
  }
  return current
}

/** The fiber and those below it, parents first, less what Suspense or <Activity> hides. */
export function treeOf(top: Fiber, enters: (fiber: Fiber) => boolean = () => true): Fiber[] {
  const tree: Fiber[] = []
  const stack = [top]
  for (let fiber; (fiber = stack.pop());) {
    tree.push(fiber)
    if (fiber !== top && fiber.sibling) stack.push(fiber.sibling)
    const isHidden = fiber.tag === Tag.Offscreen && fiber.memoizedState
    if (fiber.child && !isHidden && enters(fiber)) stack.push(fiber.child)
  }
  return tree
}

/** How many components below it rendered along with it. Ask before the next render. */
export const countRenderedBelow = (top: Fiber): number =>
  treeOf(top, (fiber) => fiber.child !== fiber.alternate?.child)
    .slice(1)
    .filter((fiber) => isComponent(fiber) && fiber.flags & PERFORMED_WORK).length

/** What each of its hooks holds, in order. */
export function hookStatesOf(fiber: Fiber): unknown[] {
  const states: unknown[] = []
  let hook = hasHooks(fiber) ? (fiber.memoizedState as Hook | null) : null
  for (; hook; hook = hook.next) states.push(hook.memoizedState)
  return states
}

export function nameOf({ type }: Fiber): string {
  const { displayName, name, render } = Object(type) as {
    displayName?: string
    name?: string
    render?: { name: string }
  }
  return displayName || name || render?.name || 'Anonymous'
}
