/**
 * Where an element that holds a handler goes. One that its render returns is replaced by the next
 * render's. One that is kept calls the closure of an old render, and a method would run the latest.
 *
 *     return <p>{all.map(() => <a onClick={undo} />)}</p>      shown
 *     setToast(<a onClick={undo} />)                           kept
 */
import type { NodePath } from '@babel/core'
import * as t from '@babel/types'
import type { Step } from '../../babel-plugin/analyse/effects/steps'
import { collectsResults } from '../../babel-plugin/analyse/scope/built-ins'
import { calleeOf } from '../../babel-plugin/find/callee'
import { componentOf } from '../../babel-plugin/find/components'
import { showsElements } from '../../babel-plugin/known/react'
import type { Call } from '../../babel-plugin/syntax'
import { CALL } from './types'

/**
 * The expressions that hold the element next, which are none once it is shown. Nothing where it
 * goes on as any other value does.
 */
export function holdersOf({ kind, from, to, key }: Step, route: string[]): NodePath[] | undefined {
  if (kind === 'child') return [to]
  if (kind === 'render') return [to.parentPath!]
  if (kind === 'prop' || kind === 'props') return [to.parentPath!.parentPath!]
  if (kind === 'list') return []
  if (kind === 'pass') {
    const { name, isMethod } = calleeOf(to as NodePath<Call>)
    if (route.join() === CALL) return isMethod && collectsResults(name) ? [to] : undefined
    if (route.length > 0) return
    if (showsElements(name) || name === 'concat') return [to]
    return isMethod && name === 'push' ? usesOfList(to.get('callee.object') as NodePath) : undefined
  }
  if (route.length > 0) return
  if (kind === 'return') return componentOf(from) && []
  if (kind === 'spread' || (kind === 'hold' && to.isArrayExpression())) return [to]
  if (kind === 'read') return key === 'length' ? [] : [to.key === 'callee' ? to.parentPath! : to]
}

/** Of `const rows = []`, which lasts no longer than the call that made it. */
function usesOfList({ node, scope }: NodePath): NodePath[] | undefined {
  const binding = t.isIdentifier(node) ? scope.getBinding(node.name) : undefined
  const declared = binding?.path.node
  const isLocal =
    t.isVariableDeclarator(declared) &&
    t.isArrayExpression(declared.init) &&
    binding!.scope.getFunctionParent()
  return isLocal ? binding!.referencePaths : undefined
}
