/** Which objects have state that React does not know of. */
import type { NodePath } from '@babel/core'
import type { Binding } from '@babel/traverse'
import * as t from '@babel/types'
import {
  isCapitalised,
  isFixedGlobal,
  isPureGlobal,
  rootOf,
} from '../../babel-plugin/analyse/scope/built-ins'
import { outermost } from '../../babel-plugin/find/wrappers'
import { isStateless } from '../../babel-plugin/known/libraries'
import {
  calleeName,
  isCall,
  isHookName,
  isMember,
  keyOf,
  returnedBy,
  unwrap,
} from '../../babel-plugin/syntax'
import type { Definition, Definitions } from '../project/definitions'
import { isAsset } from '../project/resolve'

/** `a.b.c` for its `a`. */
export function chainAt(name: NodePath): NodePath {
  let path = name
  for (
    let outer;
    (outer = outermost(path)).key === 'object' &&
    !('computed' in outer.parent && outer.parent.computed);
  ) {
    path = outer.parentPath!
  }
  return path
}

const namesIn = (node: t.Node): string[] =>
  isMember(node)
    ? [...namesIn(unwrap(node.object)), keyOf(node) ?? '']
    : ['name' in node ? `${node.name}` : '']

export function isChangingGlobal(chain: NodePath): boolean {
  const { parent, key } = outermost(chain)
  if (
    t.isUnaryExpression(parent, { operator: 'typeof' }) ||
    (key === 'left' && t.isAssignmentExpression(parent))
  )
    return false
  const written = namesIn(chain.node)
  const names = /^(window|globalThis|self)$/.test(written[0]!) ? written.slice(1) : written
  const [first] = names
  // A class, a constant of the bundler's, or a hook that an auto-import plugin brings.
  if (
    !first ||
    isPureGlobal(first) ||
    isCapitalised(first) ||
    first.startsWith('__') ||
    isHookName(first)
  )
    return false
  return !isFixedGlobal(first) && !isFixedGlobal(names.join('.'))
}

const isInstance = (node: t.Node): boolean =>
  t.isNewExpression(node) && !isPureGlobal(namesIn(rootOf(node.callee))[0])

/** `const [store] = useState(() => new Store())`, or the same in a `useMemo` that nothing renews. */
export function isKeptInstance({ path: { node } }: Binding): boolean {
  const init = t.isVariableDeclarator(node) && node.init && unwrap(node.init)
  const first =
    init && isCall(init) && /^use(State|Memo)$/.test(calleeName(init) ?? '') && init.arguments[0]
  const list = init && isCall(init) ? init.arguments[1] : undefined
  return (
    !!first &&
    !(t.isArrayExpression(list) && list.elements.length > 0) &&
    (t.isFunction(first) ? returnedBy(first) : [first]).map(unwrap).some(isInstance)
  )
}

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
