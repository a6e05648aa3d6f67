/** Which of a module's objects have state that React does not know of. */
import type { NodePath } from '@babel/core'
import type { Binding } from '@babel/traverse'
import type * as t from '@babel/types'
import { chainAt, isChangingGlobal, isInstance } from '../../babel-plugin/analyse/effects/outside'
import { stepPastChoices } from '../../babel-plugin/analyse/effects/steps'
import { namesWithin } from '../../babel-plugin/analyse/effects/summary'
import { isCapitalised } from '../../babel-plugin/analyse/scope/built-ins'
import { isInModule } from '../../babel-plugin/analyse/scope/variables'
import { isStateless } from '../../babel-plugin/known/libraries'
import { isCall, isHookName, isMember, unwrap } from '../../babel-plugin/syntax'
import type { Definition, Definitions } from '../project/definitions'
import { isAsset } from '../project/resolve'
import { pathOf } from '../syntax/path'
import type { Mutations } from './mutations'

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

const referencesIn = ({ node }: NodePath): NodePath<t.Identifier>[] =>
  namesWithin(node)
    .map(pathOf)
    .filter((name): name is NodePath<t.Identifier> => name.isReferencedIdentifier())

/** `const storage = window.localStorage`, also as one of a choice. */
export const holdsGlobal = ({ path }: Binding): boolean =>
  path.isVariableDeclarator() &&
  !!path.node.init &&
  /^(Identifier|Conditional|Logical|(Optional)?Member)/.test(unwrap(path.node.init).type) &&
  referencesIn(path).some(
    (name) =>
      !name.scope.getBinding(name.node.name) &&
      stepPastChoices(chainAt(name)).kind === 'bind' &&
      isChangingGlobal(chainAt(name)),
  )

/** Whether a function that a factory gave closes over a variable of that factory's which changes. */
export const hasOwnState = (fn: NodePath, mutations: Mutations): boolean =>
  referencesIn(fn).some(({ node, scope }) => {
    const variable = scope.getBinding(node.name)
    const isOfFactory = !!variable && !isInModule(variable) && variable.scope.path.isAncestor(fn)
    return isOfFactory && mutations.changes(variable)
  })
