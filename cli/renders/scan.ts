/**
 * Answers "what does this function read that React does not know of?" with a summary of its own code.
 * index.ts joins the summaries over calls and elements. Without the comments, such a read is renewed
 * by every render, needed or not.
 *
 *     function Menu() {
 *       const onClick = () => localStorage.clear()       a handler: no render waits for it
 *       return <p>{label('menu')}<Clock /></p>           calls: label      children: Clock
 *     }
 *     const label = (key) => i18n.t(key)                 read: i18n.t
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
import { takesInitialValue } from '../../babel-plugin/known/react'
import { type Call, calleeName, isCall } from '../../babel-plugin/syntax'
import { isSharedHook } from '../project/comments'
import type { Definition, Definitions } from '../project/definitions'
import type { FunctionPath } from '../readers/types'
import type { Mutations } from './mutations'
import { isSingleton } from './singletons'

/** What one function does when it runs, apart from what the functions that it calls do. */
export interface Summary {
  /** Its first read outside React. */
  read: NodePath | undefined
  /** The project's functions that run with it. */
  calls: Set<FunctionPath>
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

class Scan {
  readonly found: Summary = { read: undefined, calls: new Set(), children: new Set() }
  /** For each function around: it is in a `useMemo`, whose elements count and whose reads no render renews. */
  readonly cached = [false]

  constructor(
    private extent: Extent,
    private definitions: Definitions,
    private mutations: Mutations,
  ) {}

  enter(fn: FunctionPath): void {
    const isRun = this.#runs(fn)
    if (!isRun && !isCached(fn)) return fn.skip()
    this.cached.push(!isRun || (this.cached.at(-1)! && isCall(fn.parent)))
  }

  call(path: NodePath<Call>): void {
    if (this.extent === 'render' && takesInitialValue(calleeName(path.node))) path.skip()
    else if (callsOutside(path.node)) this.#note(path)
  }

  member(path: NodePath): void {
    if (readsCurrent(path, this.extent === 'render')) this.#note(path)
  }

  reference(name: NodePath<t.Identifier>): void {
    const { found, definitions, mutations } = this
    const chain = chainAt(name)
    const binding = name.scope.getBinding(name.node.name)
    if (chain.parent.type === 'JSXClosingElement') return
    if (chain.parent.type === 'JSXOpeningElement') {
      const isLocal = binding?.scope.getFunctionParent()
      for (const one of definitions.of(chain)) {
        if (isLocal && one.kind === 'function' && one.path.getFunctionParent())
          found.calls.add(one.path)
        else this.#addChildren(one)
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
      if (isSingleton(one, chain, definitions)) this.#note(chain)
      if (runs && one.kind === 'function' && !this.cached.at(-1)) found.calls.add(one.path)
      else if (!isLocal && (one.kind !== 'function' || givesElements(one.path)))
        this.#addChildren(one)
    }
  }

  #runs(path: NodePath): boolean {
    return this.extent === 'all' || runsWithRender(path)
  }

  #note(read: NodePath): void {
    if (!this.cached.at(-1)) this.found.read ??= read
  }

  #addChildren(definition: Definition): void {
    const { found, definitions } = this
    if (definition.kind === 'function') found.children.add(definition.path)
    if (definition.kind !== 'other' || !definition.path) return
    const { path } = definition
    // A class takes no mark, so its reads count as its parent's.
    if (path.isClass())
      path.traverse({
        ClassMethod: (method) =>
          void (t.isIdentifier(method.node.key, { name: 'render' }) && found.calls.add(method)),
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
