/**
 * Where an element that holds a handler goes. One that its render returns is replaced by the next
 * render's. One that is kept calls the closure of an old render, and a method would run the latest.
 *
 *     return <p>{all.map(() => <a onClick={undo} />)}</p>      shown
 *     setToast(<a onClick={undo} />)                           kept
 */
import type { NodePath } from '@babel/core'
import * as t from '@babel/types'
import { calleeOf } from '../../babel-plugin/find/callee'
import { componentOf } from '../../babel-plugin/find/components'
import { type Call, isCall, isMember, keyOf } from '../../babel-plugin/syntax'
import { fateOfDependency } from './known-calls'
import { CALL } from './types'

const WRAPS_ELEMENTS = /^(createPortal|createElement|cloneElement|concat)$/
const COLLECTS_RESULTS = /^(map|flatMap|from)$/

/**
 * The expressions that hold the element next, which are none once it is shown. Nothing where it
 * goes on as any other value does.
 */
export function holdersOf(path: NodePath, route: string[]): NodePath[] | undefined {
  const parent = path.parentPath!
  if (parent.isJSXClosingElement()) return []
  if (parent.isJSX())
    return [parent.find((above) => above.isJSXElement() || above.isJSXFragment())!]
  if (parent.isArrayExpression() && fateOfDependency(parent)) return []

  if (isCall(parent.node) && path.listKey === 'arguments') {
    const { name, isMethod } = calleeOf(parent as NodePath<Call>)
    if (route.join() === CALL) return isMethod && COLLECTS_RESULTS.test(name) ? [parent] : undefined
    if (route.length > 0) return
    if (WRAPS_ELEMENTS.test(name)) return [parent]
    return isMethod && name === 'push'
      ? usesOfList(parent.get('callee.object') as NodePath)
      : undefined
  }
  if (route.length > 0) return

  if (parent.isReturnStatement() || parent.isArrowFunctionExpression())
    return componentOf(path) && []
  if (parent.isArrayExpression()) return [parent]
  if (parent.isSpreadElement()) return [parent.parentPath]
  if (isMember(parent.node) && path.key === 'object') {
    if (keyOf(parent.node) === 'length') return []
    return [parent.key === 'callee' ? parent.parentPath! : parent]
  }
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
