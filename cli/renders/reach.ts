/**
 * Looks up the names in the plugin's summary of a function, in the whole project. Without the
 * comments, a read outside React is renewed by every render, needed or not.
 *
 *     function Menu() {
 *       const onClick = () => localStorage.clear()       a handler: no render waits for it
 *       return <p>{label('menu')}<Clock /></p>           calls: label      children: Clock
 *     }
 *     const label = (key) => i18n.t(key)                 reads: i18n.t
 */
import type { NodePath } from '@babel/core'
import * as t from '@babel/types'
import {
  callsOutside,
  chainAt,
  isChangingGlobal,
  isKeptInstance,
  readsCurrent,
} from '../../babel-plugin/analyse/effects/outside'
import { type Step, stepPastChoices } from '../../babel-plugin/analyse/effects/steps'
import { summarise } from '../../babel-plugin/analyse/effects/summary'
import { isCached, runsWithRender } from '../../babel-plugin/analyse/effects/timing'
import { isInModule } from '../../babel-plugin/analyse/scope/variables'
import { contains, isComponentName } from '../../babel-plugin/find/components'
import { importOf } from '../../babel-plugin/find/imports'
import { WATCHERS, type Watcher } from '../../babel-plugin/known/libraries'
import { takesInitialValue } from '../../babel-plugin/known/react'
import { type Call, calleeName } from '../../babel-plugin/syntax'
import { append } from '../project/append'
import { isSharedHook } from '../project/comments'
import type { Definition, Definitions } from '../project/definitions'
import { usesOfProp } from '../readers'
import type { FunctionPath } from '../readers/types'
import { pathOf } from '../syntax/path'
import type { Mutations } from './mutations'
import { isSingleton } from './singletons'

/** What one function does when it runs, apart from what the functions that it calls do. */
export interface Reach {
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

const givesElements = (fn: NodePath): boolean => fn.isFunction() && contains(fn.node.body, t.isJSX)

const watcherOf = (one: Definition): Watcher | undefined =>
  WATCHERS.find(
    ({ singleton, covers }) =>
      one.kind === 'package' && one.specifier === singleton && covers(one.members[0]),
  )

export function reachOf(
  fn: FunctionPath,
  extent: Extent,
  definitions: Definitions,
  mutations: Mutations,
): Reach {
  const found: Reach = { reads: [], watchers: new Set(), calls: new Map(), children: new Set() }
  const inRender = extent === 'render'
  const runs = (step: Step): boolean => !inRender || runsWithRender(step)
  /** It is in a `useMemo`, whose elements count and whose reads no render renews. */
  let inMemo = false

  function enter(code: t.Node): void {
    let skippedTo = 0
    for (const { kind, node } of summarise(code)) {
      if (node.start! < skippedTo) continue
      const path = pathOf(node)
      if (kind === 'name' && path.isReferencedIdentifier()) addName(path as NodePath<t.Identifier>)
      else if (kind === 'current' && readsCurrent(path, inRender)) note(path)
      else if (kind === 'inner' && path.isFunction()) addFunction(path)
      else if (kind === 'call' && 'callee' in node) {
        if (inRender && takesInitialValue(calleeName(node as Call))) skippedTo = node.end!
        else addCall(path as NodePath<Call>)
      }
    }
  }

  function addFunction(inner: NodePath): void {
    const step = stepPastChoices(inner)
    const isRun = runs(step) && !waitsForEvents(step)
    if (!isRun && !isCached(step)) return
    const outer = inMemo
    inMemo = !isRun || (outer && (step.kind === 'call' || step.kind === 'pass'))
    enter(inner.node)
    inMemo = outer
  }

  function addCall(call: NodePath<Call>): void {
    if (callsOutside(call.node)) note(call)
    for (const watcher of WATCHERS) {
      const { module, name } = watcher.hook
      if (
        calleeName(call.node) === name &&
        importOf(call.node.callee, call.scope)?.module === module
      )
        found.watchers.add(watcher)
    }
  }

  function addName(name: NodePath<t.Identifier>): void {
    const chain = chainAt(name)
    const step = stepPastChoices(chain)
    const binding = name.scope.getBinding(name.node.name)
    const isLocal = !!binding && !isInModule(binding)
    if (step.kind === 'render') {
      for (const one of definitions.of(chain)) {
        if (isLocal && one.kind === 'function' && one.path.getFunctionParent())
          append(found.calls, one.path, chain)
        else addChildren(one, chain)
      }
      return
    }
    if (!binding) return isChangingGlobal(chain) ? note(chain) : undefined

    if (isLocal && chain !== name && isKeptInstance(binding)) note(chain)
    const isRun = !(isLocal && binding.kind === 'param') && runs(step)
    if (isLocal && !isRun) return

    const all = definitions.of(chain, (variable) => {
      if (isInModule(variable) && variable.kind !== 'module' && mutations.changes(variable))
        note(chain)
    })
    for (const one of all) {
      if (one.kind === 'function' && isSharedHook(one.path)) continue
      if (isSingleton(one, chain, definitions)) note(chain, watcherOf(one))
      if (isRun && one.kind === 'function' && !inMemo) {
        if (!waitsForEvents(step)) append(found.calls, one.path, chain)
      } else if (!isLocal && (one.kind !== 'function' || givesElements(one.path)))
        addChildren(one, chain)
    }
  }

  /** It is a prop of any name, and the component that gets it is seen to run it in no render or effect. */
  function waitsForEvents({ kind, to, key }: Step): boolean {
    if (!inRender || kind !== 'prop') return false
    const uses = usesOfProp(definitions, to, key!)
    return uses.length > 0 && uses.every(({ kind }) => kind === 'handler' || kind === 'late')
  }

  function note(path: NodePath, watcher?: Watcher): void {
    if (!inMemo) found.reads.push({ path, watcher })
  }

  function addChildren(definition: Definition, chain: NodePath): void {
    if (definition.kind === 'function') found.children.add(definition.path)
    const held = definition.kind === 'other' && definition.path
    if (!held || (held.getFunctionParent() && !held.isClass())) return
    for (const { kind, node } of summarise(held.node)) {
      const path = pathOf(node)
      // A class takes no mark, so its reads count as its parent's.
      if (held.isClass()) {
        if (path.isClassMethod() && t.isIdentifier(path.node.key, { name: 'render' }))
          append(found.calls, path, chain)
      }
      // A higher-order component's argument, or the cells of a table's columns.
      else if (kind === 'inner' && givesElements(path)) found.children.add(path as FunctionPath)
      else if (path.isReferencedIdentifier() && isComponentName(path.node.name)) {
        for (const one of definitions.of(path))
          if (one.kind === 'function') found.children.add(one.path)
      }
    }
  }

  enter(fn.node)
  return found
}
