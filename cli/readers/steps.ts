/** Where a value goes from one expression. Whatever has no case here is an escape. */
import type { NodePath } from '@babel/core'
import * as t from '@babel/types'
import { outermost } from '../../babel-plugin/find/wrappers'
import {
  type Call,
  isCall,
  isMember,
  isNullish,
  isTransparent,
  keyOf,
} from '../../babel-plugin/syntax'
import { isVolatile } from '../project/comments'
import { nameOf } from '../project/modules'
import { argument, call, invoke } from './calls'
import { holdersOf } from './elements'
import { fateOfDependency } from './known-calls'
import { prop } from './props'
import { assignsOutward, isRender, usesThis } from './syntax'
import {
  AWAIT,
  CALL,
  READ,
  type Trail,
  behind,
  copied,
  isCaller,
  isFunction,
  isResult,
  onward,
} from './types'
import type { Walk } from './walk'

export function step(walk: Walk, path: NodePath, trail: Trail): void {
  const { findings } = walk
  if (trail.omittedBy && isFunction(trail)) {
    findings.use(path, trail, 'late', `leaves % out of the list of \`${trail.omittedBy}\``)
    trail = { ...trail, omittedBy: undefined }
  }
  const holders = trail.end === 'element' && holdersOf(path, trail.route)
  if (holders) return holders.forEach((holder) => walk.value(holder, { ...trail, route: [] }))

  const parent = path.parentPath!
  const { node } = parent
  if (isTransparent(node) && path.key === 'expression') return walk.value(parent, trail)
  if (isCall(node)) {
    const site = parent as NodePath<Call>
    return path.key === 'callee' ? call(walk, site, trail) : argument(walk, site, path, trail)
  }
  if ((isMember(node) || t.isJSXMemberExpression(node)) && path.key === 'object') {
    return dot(walk, parent, isMember(node) ? keyOf(node) : node.property.name, trail)
  }
  // Asking whether it is there, or for its type, shows nothing that a comment changes.
  if (path.key === 'test' || t.isUnaryExpression(node) || t.isTSType(node) || t.isFlow(node)) return

  switch (node.type) {
    case 'TSInterfaceDeclaration':
    case 'TSTypeAliasDeclaration':
    case 'TSQualifiedName':
    case 'JSXClosingElement':
      return
    case 'ExpressionStatement':
      return isResult(trail) ? findings.read(path, trail) : undefined
    case 'BinaryExpression': {
      const other = path.key === 'left' ? node.right : node.left
      if (isNullish(other) || node.operator === 'in') return
      // A Proxy differs from a literal as the value itself does.
      const isIdentity = /^[!=]==?$/.test(node.operator) && !t.isLiteral(other)
      return findings.escape(path, trail, 'compares %', isIdentity ? 'comparison' : null)
    }
    case 'LogicalExpression':
      return node.operator === '&&' && path.key === 'left' ? undefined : walk.value(parent, trail)
    case 'SequenceExpression':
    case 'ConditionalExpression':
      return walk.value(parent, trail)
    case 'AwaitExpression':
      return walk.value(parent, trail.route[0] === AWAIT ? onward(trail) : trail)
    case 'VariableDeclarator':
      return walk.bind(parent.get('id') as NodePath, trail)
    case 'AssignmentExpression':
    case 'AssignmentPattern':
      if (path.key === 'left') return findings.escape(path, trail, 'assigns to %')
      if (!parent.isPattern() && !parent.parentPath!.isExpressionStatement())
        walk.value(parent, trail)
      if (assignsOutward(parent)) {
        if (isFunction(trail)) findings.use(path, trail, 'late', 'keeps % in an outer variable')
        else if (isResult(trail)) findings.use(path, trail, 'other', 'keeps % in an outer variable')
      }
      return walk.bind(parent.get('left') as NodePath, trail)
    case 'ReturnStatement':
    case 'ArrowFunctionExpression': {
      const fn = path.getFunctionParent()
      if (!fn) break
      // Which of the hook's callers gave it is not known, and each has its doubt already.
      if (trail.through === 'hook' && isRender(fn)) return
      // Whoever calls this hook is the reader from here on, unless it hands out the provider's own value.
      const returned =
        fn === trail.reader && !isVolatile(fn) ? { ...trail, reader: undefined } : trail
      if (trail.end === 'data' && fn !== trail.reader) return
      return walk.function(
        fn,
        fn.node.async ? behind(returned, CALL, AWAIT) : behind(returned, CALL),
      )
    }
    case 'ObjectProperty':
      if (path.key !== 'value') break
      return walk.property(parent, trail)
    case 'SpreadElement':
      if (!parent.parentPath!.isObjectExpression() || usesThis(parent.parent))
        return findings.escape(path, trail, 'spreads %', null)
      if (isResult(trail)) findings.read(path, trail)
      return trail.end === 'data' && !trail.route[0]
        ? undefined
        : walk.value(parent.parentPath!, copied(trail))
    case 'ArrayExpression':
      return element(walk, parent as NodePath<t.ArrayExpression>, path, trail)
    case 'JSXExpressionContainer':
      if (t.isJSXElement(parent.parent) && trail.end === 'read')
        return prop(
          walk,
          parent.parentPath!.get('openingElement') as NodePath,
          parent,
          'children',
          trail,
        )
      if (!t.isJSXAttribute(parent.parent) || !t.isJSXIdentifier(parent.parent.name)) break
      return prop(
        walk,
        parent.parentPath!.parentPath!,
        parent.parentPath!,
        parent.parent.name.name,
        trail,
      )
    case 'JSXSpreadAttribute':
      if (trail.route.length !== 1)
        return findings.escape(path, trail, 'spreads % into props', null)
      return prop(walk, parent.parentPath!, parent, trail.route[0]!, onward(trail))
    case 'JSXOpeningElement':
      if (trail.route[0] === READ || (trail.unresolved && trail.route[0] === CALL)) return
      if (trail.route.length > 0) break
      return findings.use(path, trail, 'render', 'renders % as a component')
    case 'ExportSpecifier':
      return walk.exported(path, nameOf(node.exported), trail)
    case 'ExportDefaultDeclaration':
      return walk.exported(path, 'default', trail)
  }
  findings.escape(path, trail, 'uses % in a way that is not followed')
}

function dot(walk: Walk, member: NodePath, name: string | undefined, trail: Trail): void {
  const site = member.key === 'callee' && (member.parentPath as NodePath<Call>)
  if (site && isFunction(trail)) {
    if (name === 'call' || name === 'apply') return invoke(walk, site, trail)
    if (name === 'bind')
      return walk.value(site, isCaller(trail) ? trail : { ...trail, end: 'caller' })
  }
  if (site && name === 'then' && trail.route[0] === AWAIT) {
    const [callback] = site.get('arguments') as NodePath[]
    if (callback) return walk.enter(callback, onward(trail))
  }
  const next = walk.member(member, name, trail)
  if (next) walk.value(member, next)
}

function element(
  walk: Walk,
  array: NodePath<t.ArrayExpression>,
  item: NodePath,
  trail: Trail,
): void {
  const list = outermost(array)
  const fate = fateOfDependency(list)
  if (fate === 'callback') {
    if (trail.end !== 'data' && trail.end !== 'read')
      walk.value(list.parentPath!, { ...trail, route: [], end: 'lister' })
  } else if (fate) walk.findings.use(item, trail, fate.kind, fate.what, fate.reliesOn)
  else if (array.node.elements.some((node) => t.isSpreadElement(node))) {
    walk.findings.escape(item, trail, 'puts % in a list')
  } else walk.value(array, behind(trail, String(item.key)))
}
