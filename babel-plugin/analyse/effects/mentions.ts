/** What a piece of code reaches: the variables outside it, what it calls, and globals. */
import type { Binding } from '@babel/traverse'
import * as t from '@babel/types'
import { type Call, calleeName, forEachChild, isCall, isMember, keyOf, unwrap } from '../../syntax'
import type { Names } from '../scope'
import * as builtIn from '../scope/built-ins'

/** How closely code looks at a variable. */
export const Look = {
  /** Only a handler inside it does, which no render waits for. */
  Later: 0,
  /** As at data: `a + 1`, `a.length`, `a[key]`. */
  AsData: 1,
  /** It reads a property, or hands the value on. */
  Inside: 2,
}
export type Look = number

export interface Mentions {
  variables: Map<Binding, Look>
  /** What it calls, apart from built-in methods and handlers' calls. */
  callees: t.Node[]
  /** The objects whose `current` it reads, or the pattern that does. */
  currents: t.Node[]
  /** A global that is not known to be pure. */
  global?: t.Identifier
  /** Why its variables are not the whole story: `this`, `arguments`, `eval`. */
  opaque?: t.Node
  hook?: Call
  /** `this.total++` or `this.items.push(item)`, outside a constructor. */
  writesThis?: t.Node
  /** It throws, or calls or changes a parameter, so a caller learns more than what it returns. */
  tellsCaller?: boolean
}

interface Place {
  /** Inside a function that has a `this`, or an `arguments`, of its own. */
  ownThis?: boolean
  ownArguments?: boolean
  isLater?: boolean
  inIterator?: boolean
  inConstructor?: boolean
}

const DATA_PARENT =
  /^(Binary|Unary|Update|Template|If|Switch|Spread|ForOf|JSX(Opening|Closing|Member))/

export function findMentions(root: t.Node, { variables, hooks, enums }: Names): Mentions {
  const found: Mentions = { variables: new Map(), callees: [], currents: [] }
  const inside = new Set<t.Node>()
  const isParameter = (node: t.Node): boolean => {
    const binding = variables.of(node)
    return binding?.kind === 'param' && binding.scope.block === root
  }

  function visitName(node: t.Identifier | t.JSXIdentifier, look: Look, place: Place): void {
    const binding = variables.of(node)
    if (binding) {
      if (inside.has(binding.scope.block)) return
      found.variables.set(binding, Math.max(look, found.variables.get(binding) ?? look))
    } else if (node.name === 'arguments' ? !place.ownArguments : enums.has(node.name)) {
      found.opaque ??= node
    } else if (node.name === 'this' ? !place.ownThis : node.name === 'eval') found.opaque ??= node
    else if (!place.isLater && node.name !== 'arguments' && variables.globalOf(node)) {
      if (!builtIn.isPureGlobal(node.name)) found.global ??= node as t.Identifier
    }
  }

  function noteCall(call: Call | t.NewExpression): void {
    const callee = unwrap(call.callee)
    const name = builtIn.dottedName(callee)
    const owner = builtIn.rootOf(callee)
    if (
      name === 'Date.now' ||
      name === 'Math.random' ||
      (name === 'Date' && !call.arguments.length)
    ) {
      found.global ??= owner as t.Identifier
    } else if (isCall(call) && hooks.calledBy(call)) found.hook ??= call
    else if (isParameter(callee)) found.tellsCaller = true
    else if (isMember(callee) && builtIn.isBuiltInMethod(keyOf(callee))) {
      // `items.map(format)` calls `format`.
      const [callback] = call.arguments
      if (!isCall(call) || !builtIn.isIterator(call) || !t.isIdentifier(callback)) return
      if (isParameter(callback)) found.tellsCaller = true
      else if (variables.of(callback)) found.callees.push(callback)
    } else if (!variables.globalOf(owner)) found.callees.push(callee)
  }

  function visit(node: t.Node, look: Look, place: Place): void {
    if (node.type === 'Identifier' || node.type === 'JSXIdentifier') {
      return visitName(node, place.isLater ? Look.Later : look, place)
    }
    if (t.isScopable(node)) inside.add(node)
    const target = writtenBy(node)
    if (target && t.isThisExpression(target) && !place.inConstructor) found.writesThis ??= node
    if ((target && isParameter(target)) || node.type === 'ThrowStatement') found.tellsCaller = true
    if ((t.isThisExpression(node) || t.isSuper(node)) && !place.ownThis) found.opaque ??= node
    if (!place.isLater) {
      if (isCall(node) || node.type === 'NewExpression') noteCall(node)
      else if (node.type === 'TaggedTemplateExpression') found.callees.push(node.tag)
      else if (isMember(node) && keyOf(node) === 'current') found.currents.push(node.object)
      else if (t.isObjectPattern(node) && node.properties.some(isCurrent)) found.currents.push(node)
    }

    if (isMember(node)) {
      const key = keyOf(node)
      const isData = key === undefined || builtIn.isDataMember(key) || builtIn.isCapitalised(key)
      return visitChain(node, isData || place.inIterator ? Look.AsData : Look.Inside, place)
    }
    const next = enter(node, place, node === root)
    const childLook = DATA_PARENT.test(node.type) || place.inIterator ? Look.AsData : Look.Inside
    const name = 'key' in node && !('computed' in node && node.computed) ? node.key : undefined
    const isIterator = isCall(node) && builtIn.isIterator(node)
    forEachChild(node, (child) => {
      if (child === name && !('value' in node && node.value === child)) return
      visit(
        child,
        childLook,
        isIterator && t.isFunction(child) ? { ...next, inIterator: true } : next,
      )
    })
  }

  /** In `a.b.length` the last member tells how `a` is looked at. */
  function visitChain(
    member: t.MemberExpression | t.OptionalMemberExpression,
    look: Look,
    place: Place,
  ): void {
    if (member.computed) visit(member.property, Look.AsData, place)
    const { object } = member
    if (!isMember(object)) return visit(object, look, place)
    if (keyOf(object) === 'current' && !place.isLater) found.currents.push(object.object)
    visitChain(object, look, place)
  }

  visit(root, Look.Inside, {})
  return found
}

function enter(node: t.Node, place: Place, isRoot: boolean): Place {
  if (!isRoot && isHandler(node)) place = { ...place, isLater: true }
  if (!t.isFunction(node)) return place
  const binds = node.type !== 'ArrowFunctionExpression'
  return {
    ...place,
    ownThis: place.ownThis || (binds && !isRoot),
    ownArguments: place.ownArguments || binds,
    inConstructor: t.isClassMethod(node, { kind: 'constructor' }),
  }
}

/** `onClick: …`, `onClick={…}` or an async function. */
export function isHandler(node: t.Node): boolean {
  if (t.isFunction(node) && node.async) return true
  const name = t.isJSXAttribute(node) ? node.name.name : t.isObjectMember(node) && keyOf(node)
  return typeof name === 'string' && /^on[A-Z]/.test(name)
}

const isCurrent = (item: t.ObjectProperty | t.RestElement): boolean =>
  item.type === 'ObjectProperty' && keyOf(item) === 'current'

/** The variable, or `this`, whose object a node changes. */
function writtenBy(node: t.Node): t.Node | undefined {
  const target =
    node.type === 'AssignmentExpression'
      ? node.left
      : node.type === 'UpdateExpression' || t.isUnaryExpression(node, { operator: 'delete' })
        ? node.argument
        : isCall(node) && builtIn.isMutator(calleeName(node)) && node.callee
  return target && isMember(target) ? builtIn.rootOf(target) : undefined
}
