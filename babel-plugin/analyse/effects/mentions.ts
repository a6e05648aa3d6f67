/**
 * What a piece of code reaches, with the functions inside it, as far as one file shows.
 *
 *     () => rows.map(format).concat(window.extra)
 *     variables: rows, format      callees: format      receivers: rows, …      global: window
 */
import type { Binding } from '@babel/traverse'
import * as t from '@babel/types'
import { type Call, isCall, isMember, keyOf, unwrap } from '../../syntax'
import type { Names } from '../scope'
import * as builtIn from '../scope/built-ins'
import { isInModule } from '../scope/variables'
import { isUnrepeatable } from './outside'
import { AS_DATA, BY_BUILT_IN, INSIDE, LATER, type Mention } from './summary'

export interface Mentions {
  /** Those that are declared outside it, each with its closest look. */
  variables: Map<Binding, number>
  /** What it calls, apart from built-in methods. */
  callees: t.Node[]
  /** The objects on which it calls a method that arrays, strings or Maps have. They may be neither. */
  receivers: t.Node[]
  /** The objects whose `current` it reads, or the pattern that does. */
  currents: t.Node[]
  /** A global that is not known to be pure. */
  global?: t.Node
  /** Why its variables are not the whole story: `this`, `arguments`, `eval`. */
  opaque?: t.Node
  /** `this.total++` or `this.items.push(item)`, outside a constructor. */
  writesThis?: t.Node
  /** It throws, or calls or changes a parameter, so a caller learns more than what it returns. */
  tellsCaller?: boolean
}

export function findMentions(
  root: t.Node,
  { variables, hooks }: Names,
  summaryOf: (code: t.Node) => Mention[],
): Mentions {
  const found: Mentions = { variables: new Map(), callees: [], currents: [], receivers: [] }
  const entered = new Set<t.Node>()
  const isInside = (scope: Binding['scope'] | undefined): boolean =>
    !!scope && (entered.has(scope.block) || isInside(scope.parent))
  const isParameter = (node: t.Node): boolean =>
    variables.of(node)?.kind === 'param' && variables.of(node)!.scope.block === root

  /** @param owner The nearest function with a `this`. */
  function enter(code: t.Node, isLater: boolean, owner?: t.Node): void {
    entered.add(code)
    if (/^Function|Method$/.test(code.type)) owner = code
    for (const { kind, node, look: own, object } of summaryOf(code)) {
      const look = isLater ? LATER : own
      if (kind === 'name') addName(node, look, owner)
      else if (kind === 'inner') enter(node, look === LATER, owner)
      else if (kind === 'throw' || (kind === 'write' && isParameter(object!)))
        found.tellsCaller = true
      else if (kind === 'write') {
        const isInitial = t.isClassMethod(owner, { kind: 'constructor' })
        if (t.isThisExpression(object) && !isInitial) found.writesThis ??= node
      } else if (look === LATER) continue
      else if (kind === 'current') found.currents.push(object!)
      else if (t.isTaggedTemplateExpression(node)) found.callees.push(object!)
      else addCall(node as Call | t.NewExpression, unwrap(object!))
    }
  }

  function addName(node: t.Node, look: number, owner?: t.Node): void {
    const name = 'name' in node ? `${node.name}` : 'this'
    const binding = variables.of(node)
    if (binding) {
      if (isInside(binding.scope)) return
      // `holdsLive` checks at run time that it is what it looks like. It is given no module's variable.
      if (look === BY_BUILT_IN) look = isInModule(binding) ? INSIDE : AS_DATA
      found.variables.set(binding, Math.max(look, found.variables.get(binding) ?? look))
    } else if (name === 'this' || name === 'arguments') {
      if (!owner || (name === 'this' && owner === root)) found.opaque ??= node
    } else if (name === 'eval' || variables.enums.has(name)) found.opaque ??= node
    else if (look > LATER && variables.globalOf(node) && !builtIn.isPureGlobal(name)) {
      found.global ??= node
    }
  }

  function addCall(call: Call | t.NewExpression, callee: t.Node): void {
    const [first] = call.arguments
    // `items.map(format)` calls `format`.
    const called =
      isCall(call) && builtIn.isIterator(call) && t.isIdentifier(first) ? first : callee
    if (called !== callee && isMember(callee)) found.receivers.push(callee.object)
    if (isUnrepeatable(call)) {
      found.global ??= callee
    } else if (isCall(call) && hooks.calledBy(call)) return
    else if (isParameter(called)) found.tellsCaller = true
    else if (isMember(called) && builtIn.isBuiltInMethod(keyOf(called)))
      found.receivers.push(called.object)
    else if (!variables.globalOf(builtIn.rootOf(called))) found.callees.push(called)
  }

  enter(root, false)
  return found
}
