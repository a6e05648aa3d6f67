/** What following readers takes and gives. It is plain data, so that no syntax tree is kept. */

export interface Place {
  /** A real path. */
  file: string
  line?: number
  /** From 0, as in Babel. */
  column?: number
}

/** A context or an annotated hook. */
export interface Shared {
  kind: 'context' | 'hook'
  name: string
  file: string
  /** The offset of its declarator or function, or of its import if it comes from outside the project. */
  start: number
  /** The keys whose uses matter: `add`, `actions.reset`, `1`. */
  functions: string[]
  /** The files in which a read of the context is a tracked one. */
  trackedIn: Set<string>
}

/** One thing that a reader does with a key, or with something that holds it. */
export interface Use extends Place {
  /**
   * `late` is a handler's call once the event is over. `escape` goes into code that is not
   * followed, and `doubt` is a handler that does so later on. `unseen` is a place that may hold
   * readers. `conditional` calls a context's hook against the rules of hooks, which only a plain
   * `useContext` gets away with. `held` keeps the whole result where the runtime cannot see it.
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
    | 'conditional'
    | 'held'
  /** Empty for the whole result. */
  key: string
  /** A clause, such as "Total calls it in a render". */
  what: string
  /** Whether it shows that the key holds a function. */
  isCall?: boolean
  /** For `held`, a sentence without its full stop. */
  fix?: string
}

/** A component or hook that takes keys from the result. */
export interface Reader extends Place {
  name: string
  keys: Set<string>
  /** It takes the result whole, or reads the context where the plugin does not see it. */
  followsAll: boolean
}

export interface Readership {
  readers: Reader[]
  uses: Use[]
}

/** The steps of a route that are no property names. */
export const CALL = '(call)'
export const AWAIT = '(await)'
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
  shared: Shared
  route: string[]
  key: string
  /** The route ends at a function that calls the key, and not at the key itself. */
  isCaller?: boolean
  /** That function is a `useCallback` that lists the key. Only its identity matters. */
  isListed?: boolean
  /** It is a copy of the result, or a selector's view of it. */
  isCopy?: boolean
  /** It came by a plain read of the context, in a file without the tag. */
  isUntracked?: boolean
  /** It came through an `on…` prop, so an escape shows no misuse. */
  isProp?: boolean
  /** It went on from there into a hook, as the argument with this index. */
  argument?: number
  /** The route ends at an element that has the key as a handler. */
  isElement?: boolean
  /** It is read inside this hook, whose dependency list lacks it. */
  omittedBy?: string
  /** It came by an import that may mean any file. Whatever is done with it is reported as this. */
  unresolved?: Omit<Use, 'key'>
  /** The route ends at a call that reads the context, whatever it gives. Only its place matters. */
  isHook?: boolean
}

export function idOf({ shared, route, key, ...rest }: Trail): string {
  const flags = Object.entries(rest).filter(([, flag]) => flag !== undefined && flag !== false)
  return [shared.file, shared.start, key, JSON.stringify(flags.sort()), ...route].join('\0')
}

/** An export of another module. */
export interface Foreign {
  specifier: string
  name: string
  /** What is read from it: `Field` of `<Form.Field>`. */
  members?: string[]
}

/** Where a walk through one file reports to. */
export interface Findings {
  use(trail: Trail, use: Omit<Use, 'key'>): void
  /** With no key, the reader takes the whole result. */
  read(trail: Trail, reader: Place & { name: string }, key?: string): void
  exported(name: string, trail: Trail): void
  /** The trail enters a component or hook that another module exports. `lost` holds if it is not found. */
  passed(component: Foreign, trail: Trail, lost?: Omit<Use, 'key'>): void
}
