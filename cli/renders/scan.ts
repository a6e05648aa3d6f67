/**
 * Answers "what does this function read that React does not know of?" with a summary of its own code.
 * outside-reads.ts and index.ts join the summaries over calls and elements. Without the comments, such a read is renewed
 * by every render, needed or not.
 *
 *     function Menu() {
 *       const onClick = () => localStorage.clear()       a handler: no render waits for it
 *       return <p>{label('menu')}<Clock /></p>           calls: label      children: Clock
 *     }
 *     const label = (key) => i18n.t(key)                 reads: i18n.t
 */
import type { NodePath } from '@babel/core'
import type { Visitor } from '@babel/traverse'
import * as t from '@babel/types'
import {
  callsOutside,
  chainAt,
  isChangingGlobal,
  isKeptInstance,
  readsCurrent,
} from '../../babel-plugin/analyse/effects/outside'
import { isCached, runsWithRender } from '../../babel-plugin/analyse/effects/timing'
import { isInModule } from '../../babel-plugin/analyse/scope/variables'
import { contains, isComponentName } from '../../babel-plugin/find/components'
import { importOf } from '../../babel-plugin/find/imports'
import { WATCHERS, type Watcher } from '../../babel-plugin/known/libraries'
import { takesInitialValue } from '../../babel-plugin/known/react'
import { type Call, calleeName, isCall } from '../../babel-plugin/syntax'
import { append } from '../project/append'
import { isSharedHook } from '../project/comments'
import type { Definition, Definitions } from '../project/definitions'
import { usesOfProp } from '../readers'
import type { FunctionPath } from '../readers/types'
import type { Mutations } from './mutations'
import { isSingleton } from './singletons'

/** What one function does when it runs, apart from what the functions that it calls do. */
export interface Summary {
  /** Its reads outside React, each with the hook that would renew it, if there is one. */
  reads: { path: NodePath; watcher?: Watcher }[]
  /** Those of such hooks that it calls. */
  watchers: Set<Watcher>
  /** The project's functions that run with it, each with the places that name it. */
  calls: Map<FunctionPath, NodePath[]>
  /** The components, and other functions that give elements, that render because it does. */
  children: Set<FunctionPath>
}

/** `render`: the code that runs when the function is called. `all`: its callbacks too. */
export type Extent = 'render' | 'all'

export function summarise(
  fn: FunctionPath,
  extent: Extent,
  definitions: Definitions,
  mutations: Mutations,
): Summary {
  const scan = new Scan(extent, definitions, mutations)
  fn.traverse(VISITOR, scan)
  return scan.found
}

const VISITOR = {
  'TSType|TSTypeAnnotation|Flow|Class': (path: NodePath) => path.skip(),
  Function: {
    enter: (path: FunctionPath, scan: Scan) => scan.enter(path),
    exit: (_: FunctionPath, scan: Scan) => void scan.cached.pop(),
  },
  'CallExpression|OptionalCallExpression|NewExpression': (path: NodePath<Call>, scan: Scan) =>
    scan.call(path),
  'MemberExpression|OptionalMemberExpression|ObjectPattern': (path: NodePath, scan: Scan) =>
    scan.member(path),
  'Identifier|JSXIdentifier'(path: NodePath<t.Identifier>, scan: Scan) {
    if (path.isReferencedIdentifier()) scan.reference(path)
  },
} as Visitor<Scan>

const givesElements = (fn: NodePath): boolean => fn.isFunction() && contains(fn.node.body, t.isJSX)

const watcherOf = (one: Definition): Watcher | undefined =>
  WATCHERS.find(
    ({ singleton, covers }) =>
      one.kind === 'package' && one.specifier === singleton && covers(one.members[0]),
  )

class Scan {
  readonly found: Summary = {
    reads: [],
    watchers: new Set(),
    calls: new Map(),
    children: new Set(),
  }
  /** For each function around: it is in a `useMemo`, whose elements count and whose reads no render renews. */
  readonly cached = [false]

  constructor(
    private extent: Extent,
    private definitions: Definitions,
    private mutations: Mutations,
  ) {}

  enter(fn: FunctionPath): void {
    const isRun = this.#runs(fn) && !this.#waitsForEvents(fn)
    if (!isRun && !isCached(fn)) return fn.skip()
    this.cached.push(!isRun || (this.cached.at(-1)! && isCall(fn.parent)))
  }

  call(path: NodePath<Call>): void {
    if (this.extent === 'render' && takesInitialValue(calleeName(path.node))) path.skip()
    else if (callsOutside(path.node)) this.#note(path)
    for (const watcher of WATCHERS) {
      const { module, name } = watcher.hook
      if (
        calleeName(path.node) === name &&
        importOf(path.node.callee, path.scope)?.module === module
      )
        this.found.watchers.add(watcher)
    }
  }

  member(path: NodePath): void {
    if (readsCurrent(path, this.extent === 'render')) this.#note(path)
  }

  reference(name: NodePath<t.Identifier>): void {
    const { definitions, mutations } = this
    const chain = chainAt(name)
    const binding = name.scope.getBinding(name.node.name)
    if (chain.parent.type === 'JSXClosingElement') return
    if (chain.parent.type === 'JSXOpeningElement') {
      const isLocal = binding?.scope.getFunctionParent()
      for (const one of definitions.of(chain)) {
        if (isLocal && one.kind === 'function' && one.path.getFunctionParent())
          this.#call(one.path, chain)
        else this.#addChildren(one, chain)
      }
      return
    }
    if (!binding) return isChangingGlobal(chain) ? this.#note(chain) : undefined

    const isLocal = !isInModule(binding)
    if (isLocal && chain !== name && isKeptInstance(binding)) this.#note(chain)
    const runs = !(isLocal && binding.kind === 'param') && this.#runs(chain)
    if (isLocal && !runs) return

    const all = definitions.of(chain, (variable) => {
      if (isInModule(variable) && variable.kind !== 'module' && mutations.changes(variable))
        this.#note(chain)
    })
    for (const one of all) {
      if (one.kind === 'function' && isSharedHook(one.path)) continue
      if (isSingleton(one, chain, definitions)) this.#note(chain, watcherOf(one))
      if (runs && one.kind === 'function' && !this.cached.at(-1)) {
        if (!this.#waitsForEvents(chain)) this.#call(one.path, chain)
      } else if (!isLocal && (one.kind !== 'function' || givesElements(one.path)))
        this.#addChildren(one, chain)
    }
  }

  #runs(path: NodePath): boolean {
    return this.extent === 'all' || runsWithRender(path)
  }

  /** It is a prop of any name, and the component that gets it is seen to run it in no render or effect. */
  #waitsForEvents({ parentPath }: NodePath): boolean {
    const attribute = parentPath!.parentPath
    if (this.extent === 'all' || !attribute?.isJSXAttribute()) return false
    const uses = usesOfProp(this.definitions, attribute, `${attribute.node.name.name}`)
    return uses.length > 0 && uses.every(({ kind }) => kind === 'handler' || kind === 'late')
  }

  #call(fn: FunctionPath, place: NodePath): void {
    append(this.found.calls, fn, place)
  }

  #note(path: NodePath, watcher?: Watcher): void {
    if (!this.cached.at(-1)) this.found.reads.push({ path, watcher })
  }

  #addChildren(definition: Definition, chain: NodePath): void {
    const { found, definitions } = this
    if (definition.kind === 'function') found.children.add(definition.path)
    if (definition.kind !== 'other' || !definition.path) return
    const { path } = definition
    // A class takes no mark, so its reads count as its parent's.
    if (path.isClass())
      path.traverse({
        ClassMethod: (method) =>
          void (t.isIdentifier(method.node.key, { name: 'render' }) && this.#call(method, chain)),
      })
    // A higher-order component's argument, or the cells of a table's columns.
    else if (!path.getFunctionParent()) {
      path.traverse({
        Function(inner) {
          if (givesElements(inner)) found.children.add(inner)
          inner.skip()
        },
        ReferencedIdentifier(name) {
          if (!isComponentName(name.node.name)) return
          for (const one of definitions.of(name))
            if (one.kind === 'function') found.children.add(one.path)
        },
      })
    }
  }
}
