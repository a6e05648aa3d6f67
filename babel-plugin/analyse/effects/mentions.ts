/** What a piece of code reaches: the variables outside it, what it calls, and globals. */
import type { Binding } from '@babel/traverse'
import * as t from '@babel/types'
import { isHandlerProp } from '../../known/react'
import { type Call, calleeName, forEachChild, isCall, isMember, keyOf, unwrap } from '../../syntax'
import type { Names } from '../scope'
import * as builtIn from '../scope/built-ins'
import { isInModule } from '../scope/variables'
import { holderOfCurrent, isUnrepeatable } from './outside'

/**
 * How closely code looks at a variable, from the least to the most: only in a handler, which no
 * render waits for; as at data (`a + 1`, `a[key]`, `a.includes(b)`); or at its properties.
 */
export const [LATER, AS_DATA, INSIDE] = [0, 1, 2]

export interface Mentions {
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

/** `owner` is the nearest function with a `this`, and no render waits for code `inHandler`. */
interface Place {
  owner?: t.Node
  inHandler?: boolean
}

const TAKES_DATA =
  /^(Binary|Unary|Update|Template|If|Switch|Spread|ForOf|JSX(Opening|Closing|Member))/

export function findMentions(root: t.Node, { variables, hooks }: Names): Mentions {
  const found: Mentions = { variables: new Map(), callees: [], currents: [], receivers: [] }
  const inside = new Set<t.Node>()
  const isParameter = (node: t.Node): boolean =>
    variables.of(node)?.kind === 'param' && variables.of(node)!.scope.block === root

  function visitName(node: t.Node, name: string, look: number, { owner }: Place): void {
    const binding = variables.of(node)
    if (binding) {
      const before = found.variables.get(binding) ?? look
      if (!inside.has(binding.scope.block)) found.variables.set(binding, Math.max(look, before))
    } else if (name === 'this' || name === 'arguments') {
      if (!owner || (name === 'this' && owner === root)) found.opaque ??= node
    } else if (name === 'eval' || variables.enums.has(name)) found.opaque ??= node
    else if (look > LATER && variables.globalOf(node) && !builtIn.isPureGlobal(name)) {
      found.global ??= node
    }
  }

  function visitCall(call: Call | t.NewExpression): void {
    const callee = unwrap(call.callee)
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
      return void found.receivers.push(called.object)
    else if (!variables.globalOf(builtIn.rootOf(called))) found.callees.push(called)
  }

  function visit(node: t.Node, look: number, place: Place, parent?: t.Node): void {
    const { type } = node
    const isNow = !place.inHandler
    if (
      type === 'Identifier' ||
      type === 'JSXIdentifier' ||
      type === 'ThisExpression' ||
      type === 'Super'
    ) {
      return visitName(node, 'name' in node ? node.name : 'this', isNow ? look : LATER, place)
    }
    const holder = isNow && holderOfCurrent(node)
    if (holder) found.currents.push(holder)
    if (isMember(node)) {
      const key = keyOf(node)
      // `holdsLive` checks at run time that it is what it looks like. It is given no module's variable.
      const owner = variables.of(unwrap(node.object))
      const isCalled = !!parent && isCall(parent) && parent.callee === node
      const isBuiltIn = isCalled && builtIn.isBuiltInMethod(key) && owner && !isInModule(owner)
      const isData =
        isBuiltIn || (key === undefined && !(parent && isMember(parent) && look === INSIDE))
      if (node.computed) visit(node.property, AS_DATA, place)
      return visit(node.object, isData ? AS_DATA : INSIDE, place, node)
    }

    const written = writtenBy(node)
    const target = written && isMember(written) ? builtIn.rootOf(written) : undefined
    const isInitial = place.owner?.type === 'ClassMethod' && place.owner.kind === 'constructor'
    if (target?.type === 'ThisExpression' && !isInitial) found.writesThis ??= node
    if ((target && isParameter(target)) || type === 'ThrowStatement') found.tellsCaller = true
    if (isNow && (isCall(node) || type === 'NewExpression')) visitCall(node)
    if (isNow && type === 'TaggedTemplateExpression') found.callees.push(node.tag)

    inside.add(node)
    if (node !== root && isHandler(node, parent)) place = { ...place, inHandler: true }
    if (BINDS_THIS.test(type)) place = { ...place, owner: node }
    const name = 'key' in node && !('computed' in node && node.computed) && node.key
    forEachChild(node, (child) => {
      if (child === name && !('value' in node && node.value === child)) return
      visit(child, TAKES_DATA.test(type) ? AS_DATA : INSIDE, place, node)
    })
  }

  visit(root, INSIDE, {})
  return found
}

const BINDS_THIS = /^Function|Method$/

/** A DOM element's `onClick={…}`, or an async function. A component may call any prop in its render. */
export function isHandler(node: t.Node, parent?: t.Node): boolean {
  if (node.type !== 'JSXAttribute') return 'async' in node && !!node.async
  const element =
    t.isJSXOpeningElement(parent) && t.isJSXIdentifier(parent.name) && parent.name.name
  return !!element && t.react.isCompatTag(element) && isHandlerProp(`${node.name.name}`)
}

/** The variable or the member that a node changes. */
function writtenBy(node: t.Node): t.Node | undefined {
  let target: t.Node | undefined
  if (node.type === 'AssignmentExpression') target = node.left
  else if (isCall(node) && builtIn.isMutator(calleeName(node))) target = node.callee
  else if ('prefix' in node && /^(\+\+|--|delete)$/.test(node.operator)) target = node.argument
  return target && (isMember(target) || !isCall(node)) ? target : undefined
}
