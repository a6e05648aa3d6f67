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
import { type Step, stepFrom, stepPastChoices } from '../../babel-plugin/analyse/effects/steps'
import { summarise } from '../../babel-plugin/analyse/effects/summary'
import { isCached, runsWithRender } from '../../babel-plugin/analyse/effects/timing'
import { isInModule } from '../../babel-plugin/analyse/scope/variables'
import { contains, isComponentName, nameOf } from '../../babel-plugin/find/components'
import { importOf } from '../../babel-plugin/find/imports'
import { WATCHERS, type Watcher } from '../../babel-plugin/known/libraries'
import { takesInitialValue } from '../../babel-plugin/known/react'
import { type Call, calleeName, isLiteral } from '../../babel-plugin/syntax'
import { append } from '../project/append'
import { isSharedHook } from '../project/comments'
import type { Definition, Definitions } from '../project/definitions'
import type { FunctionPath } from '../readers/types'
import { pathOf } from '../syntax/path'
import { runsInRender } from './hand-offs'
import { Members } from './members'
import type { Mutations } from './mutations'
import { hasOwnState, holdsGlobal, isSingleton } from './singletons'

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

const givesElements = (fn: NodePath): boolean =>
  fn.isFunction() && (isComponentName(nameOf(fn)) || contains(fn.node.body, t.isJSX))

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
  const runs = (step: Step): boolean => !inRender || runsInRender(step, definitions)
  const members = new Members()
  /** It is in a `useMemo`, whose elements count and whose reads no render renews. */
  let inMemo = false

  function enter(code: t.Node): void {
    let skippedTo = 0
    for (const { kind, node } of summarise(code)) {
      if (node.start! < skippedTo) continue
      const path = pathOf(node)
      if (kind === 'name' && path.isReferencedIdentifier()) addName(path as NodePath<t.Identifier>)
      else if (node.type === 'ThisExpression') addThis(path)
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
    const isRun = runs(step)
    if (!isRun && !inMemo) members.addFunction(inner)
    if (!isRun && !isCached(step)) return
    const outer = inMemo
    inMemo = !isRun || (outer && (step.kind === 'call' || step.kind === 'pass'))
    enter(inner.node)
    inMemo = outer
  }

  function addCall(call: NodePath<Call>): void {
    if (callsOutside(call.node)) note(call)
    const { callee } = call.node
    const variable = t.isIdentifier(callee) && call.scope.getBinding(callee.name)
    const name = call.isNewExpression() ? 'constructor' : calleeName(call.node)
    if (name && !inMemo && (name === 'constructor' || !variable || !isInModule(variable)))
      members.addCall(name, call)
    for (const watcher of WATCHERS) {
      const { hook } = watcher
      if (name === hook.name && importOf(callee, call.scope)?.module === hook.module)
        found.watchers.add(watcher)
    }
  }

  function addThis(self: NodePath): void {
    const object = fn.findParent((above) => above.isObjectExpression() || above.isClass())
    const { key } = stepFrom(self)
    if (object && key) addObject(object, key, self)
  }

  function addObject(object: NodePath, member: string | undefined, place: NodePath): void {
    members.addObject(object)
    if (member && !inMemo) members.addRead(member, place)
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
    if (isLocal && binding.kind === 'param') return
    // To follow a prop is costly, and most are data.
    const isData = (): boolean => definitions.of(chain).every(({ kind }) => kind !== 'function')
    const isDataProp = isLocal && step.kind === 'prop' && isData()
    if (isLocal && !(isDataProp ? !inRender || runsWithRender(step) : runs(step))) return

    const all = definitions.of(chain, (variable, [member]) => {
      if (!isInModule(variable) || variable.kind === 'module') return
      if (mutations.changes(variable) || (member && holdsGlobal(variable))) note(chain)
    })
    for (const one of all) {
      if (one.kind === 'function' && isSharedHook(one.path)) continue
      if (isSingleton(one, chain, definitions)) note(chain, watcherOf(one))
      if (one.kind === 'other' && one.path && (isLiteral(one.path.node) || one.path.isClass()))
        addObject(one.path, one.members?.[0], chain)
      if (one.kind === 'function' && !inMemo && (isLocal || runs(step))) {
        append(found.calls, one.path, chain)
        if (!isLocal && one.isReturned && hasOwnState(one.path, mutations)) note(chain)
      } else if (!isLocal && (one.kind !== 'function' || givesElements(one.path)))
        addChildren(one, chain)
    }
  }

  function note(path: NodePath, watcher?: Watcher): void {
    if (!inMemo) found.reads.push({ path, watcher })
  }

  function addChildren(definition: Definition, chain: NodePath): void {
    if (definition.kind === 'function') found.children.add(definition.path)
    const held = definition.kind === 'other' && definition.path
    if (!held || (held.getFunctionParent() && !held.isClass())) return
    // A class takes no mark, so its reads count as its parent's.
    if (held.isClass()) {
      members.addObject(held)
      return members.addCall('render', chain)
    }
    for (const { kind, node } of summarise(held.node)) {
      const path = pathOf(node)
      // A higher-order component's argument, or the cells of a table's columns.
      if (kind === 'inner' && givesElements(path)) found.children.add(path as FunctionPath)
      else if (path.isReferencedIdentifier() && isComponentName(path.node.name)) {
        for (const one of definitions.of(path))
          if (one.kind === 'function') found.children.add(one.path)
      }
    }
  }

  enter(fn.node)
  for (const [called, place] of members.called(definitions)) append(found.calls, called, place)
  return found
}
