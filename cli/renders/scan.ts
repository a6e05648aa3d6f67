/**
 * Answers "what does this function read that React does not know of?", through the project's files.
 * Without the comments, such a read is renewed by every render, needed or not.
 *
 *     function Menu() {
 *       const onClick = () => localStorage.clear()       a handler: no render waits for it
 *       return <p>{label('menu')}<Clock /></p>           label → i18n.t: reads outside React
 *     }                                                  Clock: renders with Menu
 */
import type { NodePath } from '@babel/core'
import * as t from '@babel/types'
import { holderOfCurrent, isUnrepeatable } from '../../babel-plugin/analyse/effects/outside'
import { isWritten } from '../../babel-plugin/analyse/scope/variables'
import { contains, isComponentName } from '../../babel-plugin/find/components'
import { readsWithoutSubscribing } from '../../babel-plugin/known/libraries'
import { takesInitialValue } from '../../babel-plugin/known/react'
import { calleeName, isCall, isMember } from '../../babel-plugin/syntax'
import { isSharedHook } from '../project/comments'
import type { Definition, Definitions } from '../project/definitions'
import type { FunctionPath } from '../readers/types'
import type { Mutations } from './mutations'
import { chainAt, isChangingGlobal, isKeptInstance, isSingleton } from './state'
import { isCached, isOwnRef, runsWithRender } from './timing'

/** What one function does when it runs, apart from what the functions that it calls do. */
export interface Scan {
  /** Its first read outside React. */
  read?: NodePath
  /** The project's functions that run with it. */
  calls: Set<FunctionPath>
  /** The components, and other functions that give elements, that render because it does. */
  children: Set<FunctionPath>
}

const givesElements = (fn: NodePath): boolean => fn.isFunction() && contains(fn.node.body, t.isJSX)

/** @param scope `render`: the code that runs when it is called. `all`: its callbacks too. */
export function scan(
  fn: FunctionPath,
  scope: 'render' | 'all',
  definitions: Definitions,
  mutations: Mutations,
): Scan {
  const found: Scan = { calls: new Set(), children: new Set() }
  /** Inside a `useMemo`, whose elements count and whose reads are not renewed by a render. */
  const cached: boolean[] = [false]
  const note = (path: NodePath): void => void (found.read ??= cached.at(-1) ? undefined : path)

  function addChildren(definition: Definition): void {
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
        Function(inner: FunctionPath) {
          if (givesElements(inner)) found.children.add(inner)
          inner.skip()
        },
        ReferencedIdentifier(name: NodePath) {
          if (!isComponentName((name.node as t.Identifier).name)) return
          for (const one of definitions.of(name))
            if (one.kind === 'function') found.children.add(one.path)
        },
      } as never)
    }
  }

  function reference(name: NodePath<t.Identifier | t.JSXIdentifier>): void {
    const chain = chainAt(name)
    const binding = name.scope.getBinding(name.node.name)
    if (chain.parentPath!.isJSXClosingElement()) return
    if (chain.parentPath!.isJSXOpeningElement()) {
      const isLocal = binding?.scope.getFunctionParent()
      for (const one of definitions.of(chain)) {
        if (isLocal && one.kind === 'function' && one.path.getFunctionParent())
          found.calls.add(one.path)
        else addChildren(one)
      }
      return
    }
    if (!binding) return isChangingGlobal(chain) ? note(chain) : undefined

    const isLocal = !binding.scope.path.isProgram()
    const runs = scope === 'all' || runsWithRender(chain)
    if (isLocal && chain !== name && isKeptInstance(binding)) note(chain)
    if (isLocal && (!runs || binding.kind === 'param')) return

    const all = definitions.of(chain, (variable) => {
      if (
        variable.scope.path.isProgram() &&
        variable.kind !== 'module' &&
        mutations.changes(variable)
      )
        note(chain)
    })
    for (const one of all) {
      if (one.kind === 'function' && isSharedHook(one.path)) continue
      if (isSingleton(one, chain, definitions)) note(chain)
      if (runs && one.kind === 'function' && !cached.at(-1)) found.calls.add(one.path)
      else if (!isLocal && (one.kind !== 'function' || givesElements(one.path))) addChildren(one)
    }
  }

  fn.traverse({
    enter(path) {
      const { node } = path
      if (t.isTSType(node) || t.isTSTypeAnnotation(node) || t.isFlow(node) || t.isClass(node))
        return path.skip()
      if (path.isFunction()) {
        const isRun = scope === 'all' || runsWithRender(path)
        if (!isRun && !isCached(path)) return path.skip()
        cached.push(!isRun || (cached.at(-1)! && isCall(path.parent)))
      } else if (isCall(node) || t.isNewExpression(node)) {
        const name = calleeName(node as t.CallExpression)
        if (takesInitialValue(name) && scope === 'render') return path.skip()
        if (isUnrepeatable(node) || (isMember(node.callee) && readsWithoutSubscribing(name)))
          note(path)
      } else if (holderOfCurrent(node)) {
        if (!(isWritten(path) && !t.isUpdateExpression(path.parent)) && !isOwnRef(path, scope))
          note(path)
      } else if (path.isReferencedIdentifier()) reference(path as never)
    },
    exit(path) {
      if (path.isFunction()) cached.pop()
    },
  })
  return found
}
