/** Which of a module's objects have state that React does not know of. */
import type { NodePath } from '@babel/core'
import { isInstance } from '../../babel-plugin/analyse/effects/outside'
import { isCapitalised } from '../../babel-plugin/analyse/scope/built-ins'
import { isStateless } from '../../babel-plugin/known/libraries'
import { isCall, isHookName, isMember } from '../../babel-plugin/syntax'
import type { Definition, Definitions } from '../project/definitions'
import { isAsset } from '../project/resolve'

/** Whether `chain` reads a member of an object that a package, a class or a factory made: `i18n.t`. */
export function isSingleton(
  definition: Definition,
  chain: NodePath,
  definitions: Definitions,
): boolean {
  if (definition.kind !== 'package' && definition.kind !== 'other') return false
  const [member] = definition.members ?? []
  // An enum's member, a component or a hook.
  if (
    !member ||
    ((isCapitalised(member) || isHookName(member)) && definition.members!.length === 1)
  )
    return false
  if (definition.kind === 'package') {
    const { specifier, isNamespace, members } = definition
    return !isStateless(specifier) && !isAsset(specifier) && (!isNamespace || members.length > 1)
  }
  const { path } = definition
  if (!path || path.getFunctionParent()) return false
  if (path.isClass()) return chain.key === 'callee'
  if (!isCall(path.node)) return isInstance(path.node)

  let callee = path as NodePath
  while (isCall(callee.node) || isMember(callee.node))
    callee = callee.get(isCall(callee.node) ? 'callee' : 'object') as NodePath
  if (!callee.isIdentifier() || !callee.scope.getBinding(callee.node.name)) return false
  // Nor is what a method of the module's own list or record gives.
  return definitions
    .of(callee)
    .some((maker) =>
      maker.kind === 'package' ? !isStateless(maker.specifier) : maker.kind === 'function',
    )
}
