/**
 * The one walk over a function's code. It lists all by which the function could read something that
 * React does not know of, and needs no scope.
 *
 *     function Menu({ items }) {
 *       const top = box.current                   current    name `box`
 *       const clear = () => items.pop()           inner, with a summary of its own
 *       return <p>{label('menu')}<Clock /></p>    call       name `label`    name `Clock`
 *     }
 *
 * The plugin looks the names up in one file (mentions.ts), and the commands in the whole project.
 */
import * as t from '@babel/types'
import { isHandlerProp } from '../../known/react'
import { calleeName, forEachChild, isCall, isMember, keyOf } from '../../syntax'
import { isBuiltInMethod, isMutator, rootOf } from '../scope/built-ins'

/**
 * How closely code looks at a value, from the least to the most: only in a handler, which no render
 * waits for; as at data (`a + 1`, `a[key]`); or at its properties.
 */
export const [LATER, AS_DATA, INSIDE] = [0, 1, 2]
/** `a.includes(b)`, which looks at data if `a` is what it seems. */
export const BY_BUILT_IN = 3

export interface Mention {
  /** A `name` may be a declaration, or `this`. An `inner` function or class is not looked into. */
  kind: 'name' | 'call' | 'current' | 'write' | 'throw' | 'inner'
  node: t.Node
  look: number
  /** What is called, what has the `current`, or the start of the members that are written. */
  object?: t.Node
}

const typesLike = (pattern: RegExp): Set<string> =>
  new Set(Object.keys(t.VISITOR_KEYS).filter((type) => pattern.test(type)))

const NAMES = typesLike(/^((JSX)?Identifier|ThisExpression|Super)$/)
const INNER = new Set([...t.FLIPPED_ALIAS_KEYS.Function!, ...t.FLIPPED_ALIAS_KEYS.Class!])
const TAKES_DATA = typesLike(/^(Binary|Unary|Update|Template|If|Switch|Spread|ForOf|JSX(Op|Mem))/)

/** In source order. */
export function summarise(root: t.Node): Mention[] {
  const found: Mention[] = []

  function visit(node: t.Node, look: number, isLater: boolean, parent?: t.Node): void {
    const { type } = node
    if (type === 'JSXClosingElement' || type === 'JSXText') return
    if (NAMES.has(type)) return add('name', node, isLater ? LATER : look)
    const holder = holderOfCurrent(node)
    // `onClick={latest.current}` is read along with the element.
    isLater = !holder && (isLater || (!!parent && isHandler(node, parent)))
    const own = isLater ? LATER : INSIDE
    if (parent && INNER.has(type)) return add('inner', node, own)
    if (holder) add('current', node, own, holder)

    if (isMember(node)) {
      if (node.computed) visit(node.property, AS_DATA, isLater, node)
      return visit(node.object, lookAtObject(node, look, parent), isLater, node)
    }
    const written = memberWrittenBy(node)
    if (written) add('write', node, own, rootOf(written))
    if ('callee' in node) add('call', node, own, node.callee)
    else if (type === 'TaggedTemplateExpression') add('call', node, own, node.tag)
    else if (type === 'ThrowStatement') add('throw', node, own)

    const label = labelOf(node)
    const inside = TAKES_DATA.has(type) ? AS_DATA : INSIDE
    forEachChild(node, (child) => child !== label && visit(child, inside, isLater, node))
  }

  function add(kind: Mention['kind'], node: t.Node, look: number, object?: t.Node): void {
    found.push({ kind, node, look, object })
  }

  visit(root, INSIDE, false)
  return found
}

/** A DOM element's `onClick={…}`, or an async function. A component may call any prop in its render. */
export function isHandler(node: t.Node, parent?: t.Node): boolean {
  if (node.type !== 'JSXAttribute') return 'async' in node && !!node.async
  const element =
    t.isJSXOpeningElement(parent) && t.isJSXIdentifier(parent.name) && parent.name.name
  return !!element && t.react.isCompatTag(element) && isHandlerProp(`${node.name.name}`)
}

/** The object of `ref.current`, or the pattern of `{ current }`. */
function holderOfCurrent(node: t.Node): t.Node | undefined {
  if (isMember(node)) return keyOf(node) === 'current' ? node.object : undefined
  return node.type === 'ObjectPattern' && node.properties.some(isCurrent) ? node : undefined
}

const isCurrent = (item: t.Node): boolean => t.isObjectProperty(item) && keyOf(item) === 'current'

function lookAtObject(
  member: t.MemberExpression | t.OptionalMemberExpression,
  look: number,
  parent?: t.Node,
): number {
  const key = keyOf(member)
  if (key === undefined) return parent && isMember(parent) && look !== AS_DATA ? INSIDE : AS_DATA
  const isCalled = !!parent && isCall(parent) && parent.callee === member
  return isCalled && isBuiltInMethod(key) ? BY_BUILT_IN : INSIDE
}

function memberWrittenBy(node: t.Node): t.Node | undefined {
  let target: t.Node | undefined
  if (node.type === 'AssignmentExpression') target = node.left
  else if (isCall(node) && isMutator(calleeName(node))) target = node.callee
  else if ('prefix' in node && /^(\+\+|--|delete)$/.test(node.operator)) target = node.argument
  return target && isMember(target) ? target : undefined
}

/** The child that only names a property or an attribute. */
function labelOf(node: t.Node): t.Node | undefined {
  if (node.type === 'JSXAttribute') return node.name
  if (node.type === 'JSXMemberExpression') return node.property
  const isNamed = 'key' in node && !('computed' in node && node.computed)
  return isNamed && !('value' in node && node.value === node.key) ? node.key : undefined
}

/** The names in it and in the functions inside it. */
export const namesWithin = (code: t.Node): t.Node[] =>
  summarise(code).flatMap(({ kind, node }) =>
    kind === 'inner' ? namesWithin(node) : kind === 'name' ? node : [],
  )

/** Whether code in a literal can reach its members by no name. */
export const usesThis = (code: t.Node): boolean =>
  namesWithin(code).some((node) => t.isThisExpression(node))
