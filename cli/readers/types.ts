/** What following readers takes and gives. */
import type { NodePath } from '@babel/core'
import type * as t from '@babel/types'
import type { Place } from '../project/sources'

export { AWAIT } from '../project/modules'
export type { Place }

export type FunctionPath = NodePath<t.Function>

/** A context or an annotated hook. */
export interface Shared {
  kind: 'context' | 'hook'
  name: string
  /** Its declarator or function, or its import if it comes from outside the project. */
  path: NodePath
  /** The keys that hold a function, or may: `add`, `actions.reset`, `1`. */
  functions: string[]
  /** The files in which a read of the context is a tracked one. */
  trackedIn: Set<string>
}

/** What a use relies on that the comments change. `@volatile` on its reader gives it back. */
export type Reliance =
  /** The value itself, and no Proxy. */
  | 'whole value'
  /** That a function is new with each render of the provider, as an effect's list does. */
  | 'new identity'
  /** That a function is the provider's own: `===`, or a listener that another place adds or removes. */
  | 'comparison'
  | 'added listener'
  | 'removed listener'
  /** That `useContext` takes no place in the order of hooks. */
  | 'no hook'

/** One thing that a reader does with a key, or with something that holds it. */
export interface Use extends Place {
  /**
   * `late` is a handler's call once the event is over. `escape` goes into code that is not
   * followed, and `doubt` is a handler that does so later on. `unseen` is a place that may hold
   * readers. `other` has no bearing on `@method`, and is listed for what it relies on.
   */
  kind:
    | 'handler'
    | 'late'
    | 'render'
    | 'effect'
    | 'dependency'
    | 'ref'
    | 'escape'
    | 'doubt'
    | 'unseen'
    | 'other'
  /** Empty for the whole result. */
  key: string
  /** A clause, such as "Total calls it in a render". */
  what: string
  /** Whether it shows that the key holds a function. */
  isCall?: boolean
  /** The component or hook that read the value. The use may be in a child that it handed it to. */
  reader?: FunctionPath
  reliesOn?: Reliance
}

/** A component or hook that takes keys from the result. */
export interface Reader extends Place {
  name: string
  /** Absent for code outside every function. */
  path?: FunctionPath
  keys: Set<string>
  /** It takes the result whole, or reads the context where the plugin does not see it. */
  followsAll: boolean
}

export interface Readership {
  readers: Reader[]
  uses: Use[]
  /** The components that make a tracked read, themselves or through hooks. */
  components: Set<FunctionPath>
  /** By key, the expressions and patterns with which readers take it. */
  takes: Map<string, Set<NodePath>>
}

export const noReaders = (): Readership => ({
  readers: [],
  uses: [],
  components: new Set(),
  takes: new Map(),
})

/** The steps of a route that are no property names, besides `AWAIT`. */
export const CALL = '(call)'
/** A call that may take a selector. */
export const SELECT = '(select)'
/** `useContext(it)` or `use(it)`. */
export const READ = '(read)'

/**
 * How a value leads to the shared result: the steps of `route` give its `key`.
 *
 *     CartContext                       route: [READ]           key: ''
 *     useCart                           route: [CALL]           key: ''
 *     () => ({ put: useCart().add })    route: [CALL, 'put']    key: 'add'
 */
export interface Trail {
  route: string[]
  key: string
  /** What the route ends at, if not at the result or one of its functions. */
  end?:
    | 'copy' // of the result, or a selector's view of it
    | 'data' // a key that is not known to hold a function
    | 'caller' // a function that calls the key
    | 'lister' // a `useCallback` that lists the key, so that only its identity matters
    | 'element' // an element that has the key as a handler
    | 'read' // a call that reads the context, whatever it gives: only its place matters
  /** The component or hook that read the value. Absent while the route still leads to a read. */
  reader?: FunctionPath
  /** It came by a plain read of the context, in a file without the tag. */
  isUntracked?: boolean
  /** It came through an `on…` prop, and then perhaps into a hook. An escape then shows no misuse. */
  through?: 'prop' | 'hook'
  /** It is read inside this hook, whose dependency list lacks it. */
  omittedBy?: string
  /** It came by an import that may mean any file. Whatever is done with it is reported as this. */
  unresolved?: Omit<Use, 'key'>
}

/** That of a function which reads the context when it is called. */
export const READING: Trail = { route: [CALL], key: '', end: 'read' }

export const isCaller = ({ end }: Trail): boolean =>
  end === 'caller' || end === 'lister' || end === 'element'
export const isResult = ({ route, key, end }: Trail): boolean =>
  !route.length && !key && (!end || end === 'copy')

export const onward = (trail: Trail): Trail => ({ ...trail, route: trail.route.slice(1) })
export const behind = (trail: Trail, ...steps: string[]): Trail => ({
  ...trail,
  route: [...steps, ...trail.route],
})
export const asCaller = (trail: Trail): Trail =>
  isCaller(trail) ? trail : { ...trail, end: 'caller' }
export const copied = (trail: Trail): Trail => (isResult(trail) ? { ...trail, end: 'copy' } : trail)
