/**
 * Answers "does this read something that React does not know of?", as far as one file can.
 *
 *     Date.now()      Math.random()                  another answer each time
 *     box.current     store.getState()               changes without a render
 *     location.hash   client.user                    a global, or an instance that state keeps
 *
 * The plugin asks it of the summaries of a provider's functions, and takes all that it cannot see for
 * such a read as well. The commands ask it of each render's, and look into what the plugin cannot see.
 */
import type { NodePath } from '@babel/core'
import type { Binding } from '@babel/traverse'
import * as t from '@babel/types'
import { outermost } from '../../find/wrappers'
import { givesNow, readsWithoutSubscribing } from '../../known/libraries'
import {
  type Call,
  calleeName,
  isCall,
  isHookName,
  isMember,
  keyOf,
  returnedBy,
  unwrap,
} from '../../syntax'
import { dottedName, isCapitalised, isFixedGlobal, isPureGlobal, rootOf } from '../scope/built-ins'
import { isWritten } from '../scope/variables'
import { type Step, stepFrom } from './steps'

/** The clock, or a random number. */
export function isUnrepeatable({ callee, arguments: args }: Call | t.NewExpression): boolean {
  const name = dottedName(unwrap(callee))
  return name === 'Math.random' || (args.length === 0 && givesNow(name))
}

/** The same, or a look into a store, a form or the layout. */
export const callsOutside = (call: Call): boolean =>
  isUnrepeatable(call) || (isMember(call.callee) && readsWithoutSubscribing(calleeName(call)))

/**
 * @param path A summary's `current`.
 * @param inRender Only a render's own code is asked about.
 */
export function readsCurrent(path: NodePath, inRender: boolean): boolean {
  const isOnlyWritten = isWritten(path) && !t.isUpdateExpression(path.parent)
  return !isOnlyWritten && !isOwnRef(path, inRender)
}

/**
 * A `current` that no later change can hide: that of state, or of a ref that this very function
 * fills, as in `ref.current ??= make()` and `latest.current = value`.
 */
function isOwnRef(read: NodePath, inRender: boolean): boolean {
  const object = isMember(read.node) ? unwrap(read.node.object) : undefined
  const binding = t.isIdentifier(object) ? read.scope.getBinding(object.name) : undefined
  if (!binding?.path.isVariableDeclarator()) return false
  const { id, init } = binding.path.node
  if (t.isArrayPattern(id))
    return !!init && isCall(init) && /^use(State|Reducer)$/.test(calleeName(init) ?? '')
  const steps = binding.referencePaths.map(stepFrom)
  if (!inRender || !steps.every(({ kind, key }) => kind === 'read' && key === 'current'))
    return false
  const home = binding.scope.getFunctionParent()?.path
  const fills = ({ to }: Step): boolean =>
    to.isAssignmentExpression() && to.node.operator !== '+=' && to.getFunctionParent() === home
  const deeper = steps
    .map(({ to }) => stepFrom(to))
    .filter(({ kind }) => /^(read|write)$/.test(kind))
  return deeper.length > 0 && deeper.every(fills)
}

/** `a.b.c` for its `a`. */
export function chainAt(name: NodePath): NodePath {
  const { key, parent, parentPath } = outermost(name)
  return key === 'object' && !('computed' in parent && parent.computed)
    ? chainAt(parentPath!)
    : name
}

const namesIn = (node: t.Node): string[] =>
  isMember(node)
    ? [...namesIn(unwrap(node.object)), keyOf(node) ?? '']
    : ['name' in node ? `${node.name}` : '']

/** @param chain A global with its members, as `chainAt` gives it. */
export function isChangingGlobal(chain: NodePath): boolean {
  const { kind, to } = stepFrom(chain)
  if (to.isUnaryExpression({ operator: 'typeof' })) return false
  if (kind === 'write' && to.isAssignmentExpression()) return false
  const written = namesIn(chain.node)
  const names = /^(window|globalThis|self)$/.test(written[0]!) ? written.slice(1) : written
  const [first] = names
  // The target of a listener, as in `useEventListener('keydown', close, document)`.
  const goesToHook = kind === 'pass' && isHookName(calleeName(to.node as Call))
  if (goesToHook && names.join() === 'document') return false
  // A class, a constant of the bundler's, or a hook that an auto-import plugin brings.
  if (!first || isCapitalised(first) || first.startsWith('__') || isHookName(first)) return false
  return !isPureGlobal(first) && !isFixedGlobal(first) && !isFixedGlobal(names.join('.'))
}

export const isInstance = (node: t.Node): boolean =>
  t.isNewExpression(node) && !isPureGlobal(namesIn(rootOf(node.callee))[0])

/** `const [store] = useState(() => new Store())`, or the same in a `useMemo` that nothing renews. */
export function isKeptInstance({ path: { node } }: Binding): boolean {
  const init = t.isVariableDeclarator(node) && node.init && unwrap(node.init)
  if (!init || !isCall(init) || !/^use(State|Memo)$/.test(calleeName(init) ?? '')) return false
  const [first, list] = init.arguments
  if (!first || (t.isArrayExpression(list) && list.elements.length > 0)) return false
  return (t.isFunction(first) ? returnedBy(first) : [first]).map(unwrap).some(isInstance)
}
