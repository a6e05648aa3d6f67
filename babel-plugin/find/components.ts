/** Where the rules of hooks let the rewrite add one: in which functions, and where in them. */
import type { NodePath } from '@babel/core'
import * as t from '@babel/types'
import { isComponentWrapper } from '../known/react'
import {
  calleeName,
  forEachChild,
  isCall,
  isHookName,
  isMember,
  isTransparent,
  keyOf,
} from '../syntax'
import { outermost } from './wrappers'

export interface Owner {
  path: NodePath<t.Function>
  role: 'component' | 'hook'
}

/** The component or hook in whose own body this stands. A class or a callback is neither. */
export function ownerOf(place: NodePath): Owner | undefined {
  const part = place.find(({ parent }) => t.isFunction(parent) || t.isClassBody(parent))
  const path = part?.parentPath
  if (part?.key !== 'body' || !path?.isFunction() || t.isClassBody(path.parent)) return
  const role = roleOf(path)
  return role && { path, role }
}

/**
 * The component whose renders give a provider its values. One that is declared inside another
 * render has none: it may be called as a function, and then the variables around it change too.
 */
export function componentOf(provider: NodePath): NodePath<t.Function> | undefined {
  const owner = ownerOf(provider)
  if (owner?.role !== 'component') return
  const isRender = (path: NodePath): boolean =>
    path.isClass() || (path.isFunction() && !!roleOf(path))
  return owner.path.findParent(isRender) ? undefined : owner.path
}

export function roleOf(fn: NodePath<t.Function>): Owner['role'] | undefined {
  if (fn.node.async || fn.node.generator) return
  const { parent } = outermost(fn)
  const names = [nameGivenBy(fn.node), nameGivenBy(parent)]
  if (names.some(isHookName)) return 'hook'
  const isComponent =
    names.some(isComponentName) ||
    (isCall(parent) && isComponentWrapper(calleeName(parent))) ||
    (t.isExportDefaultDeclaration(parent) && !names[0]) ||
    contains(fn.node.body, callsStatefulHook)
  return isComponent ? 'component' : undefined
}

export const isComponentName = (name: string | undefined): boolean => /^\p{Lu}/u.test(name ?? '')

/** `Row` of `function Row() {}` and of `const Row = memo(() => {})`, or else `default` for that export. */
export function nameOf(fn: NodePath): string | undefined {
  const holder = fn.findParent(
    ({ node }) => !isTransparent(node) && !(isCall(node) && isComponentWrapper(calleeName(node))),
  )!.node
  const given = t.isFunction(holder) ? undefined : nameGivenBy(holder)
  return (
    nameGivenBy(fn.node) ?? given ?? (t.isExportDefaultDeclaration(holder) ? 'default' : undefined)
  )
}

function nameGivenBy(node: t.Node): string | undefined {
  if (t.isObjectMember(node)) return keyOf(node)
  const id = t.isAssignmentExpression(node) ? node.left : 'id' in node ? node.id : undefined
  if (t.isIdentifier(id)) return id.name
  return id && isMember(id) ? keyOf(id) : undefined
}

/** `useContext` takes no place in the order of hooks, so a callback can get away with calling it. */
function callsStatefulHook(node: t.Node): boolean {
  const name = isCall(node) ? calleeName(node) : undefined
  return isHookName(name) && name !== 'useContext'
}

/** Whether every render of `fn` that does not throw runs this exactly once. */
export function isUnconditional(place: NodePath, fn: NodePath<t.Function>): boolean {
  for (let step = place; step.node !== fn.node.body; step = step.parentPath!) {
    if (mayBeSkipped(step)) return false
    const earlier = step.isStatement() && step.inList ? step.getAllPrevSiblings() : []
    if (earlier.some(({ node }) => contains(node, t.isReturnStatement))) return false
  }
  return true
}

function mayBeSkipped({ parent, key }: NodePath): boolean {
  switch (parent.type) {
    case 'IfStatement':
    case 'ConditionalExpression':
      return key !== 'test'
    case 'LogicalExpression':
    case 'AssignmentPattern':
      return key === 'right'
    case 'AssignmentExpression':
      return key === 'right' && ['&&=', '||=', '??='].includes(parent.operator)
    case 'OptionalCallExpression':
    case 'OptionalMemberExpression':
      return key !== 'callee' && key !== 'object'
    case 'ForInStatement':
    case 'ForOfStatement':
      return key !== 'right'
    case 'SwitchCase':
    case 'TryStatement':
    case 'LabeledStatement':
      return true
    default:
      return t.isLoop(parent)
  }
}

/** Leaves out what the functions inside it hold. */
export function contains(node: t.Node, test: (node: t.Node) => boolean): boolean {
  if (t.isFunction(node)) return false
  let found = test(node)
  forEachChild(node, (child) => void (found ||= contains(child, test)))
  return found
}

export const isClassComponent = (node: t.Node): boolean =>
  t.isClass(node) &&
  !!node.superClass &&
  node.body.body.some((member) => 'key' in member && keyOf(member as never) === 'render')
