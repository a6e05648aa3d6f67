/** Finds the functions that get an element's props, or a hook's arguments. */
import type { NodePath } from '@babel/core'
import * as t from '@babel/types'
import { type Call, calleeName, isCall, isMember, keyOf } from '../../babel-plugin/syntax'
import { takenBy } from './modules'
import { nameOf, textOf, unwrapped } from './syntax'
import type { Foreign } from './types'

/** A `host` is a DOM element. What is `lost` cannot be followed, such as a class. */
export type Component = NodePath<t.Function> | Foreign | 'host' | 'lost'

/** Fluent UI and others name their render props `onRender…`. */
export const isHandlerProp = (name: string): boolean => /^on(?!Render)\p{Lu}/u.test(name)

export const isLazy = (name: string | undefined): boolean =>
  /^(lazy|dynamic|loadable)$/.test(name ?? '')

/** These hand the props on, and do nothing else with them. */
const WRAPPERS = new Set<string | undefined>(['memo', 'forwardRef', 'observer', 'styled'])

/**
 * All that an expression may be, once `members` are read from it.
 *
 *     Row    UI.Row    memo(Row)    asChild ? Slot : 'a'    lazy(() => import('./row'))
 */
export function componentsOf(
  start: NodePath | undefined,
  members: string[] = [],
  above: t.Node[] = [],
): Component[] {
  if (!start?.node || above.includes(start.node)) return ['lost']
  const path = unwrapped(start)
  const { node, parent } = path
  const next = (to: NodePath | undefined, rest = members): Component[] =>
    componentsOf(to, rest, [...above, start.node])
  const part = (key: string): NodePath => path.get(key) as NodePath

  if (t.isStringLiteral(node) || isHostElement(path)) return ['host']
  if (t.isIdentifier(node) || t.isJSXIdentifier(node))
    return variableOf(node.name, path.scope, members, next)
  if (isMember(node) || t.isJSXMemberExpression(node)) {
    const name = isMember(node) ? keyOf(node) : node.property.name
    return name === undefined ? ['lost'] : next(part('object'), [name, ...members])
  }
  if (t.isModuleSpecifier(node) && t.isImportDeclaration(parent))
    return [foreign(parent.source.value, takenBy(node), members)]
  if (t.isConditionalExpression(node))
    return [...next(part('consequent')), ...next(part('alternate'))]
  if (t.isTaggedTemplateExpression(node) && isStyled(node)) return next(part('tag'))
  if (isCall(node)) return resultOf(path as NodePath<Call>, members, next)
  if (path.isObjectExpression()) return next(propertyOf([path], members[0]), members.slice(1))
  return path.isFunction() && members.length === 0 ? [path] : ['lost']
}

type Next = (to: NodePath | undefined, members?: string[]) => Component[]

const isHostElement = ({ node, key }: NodePath): boolean =>
  t.isJSXIdentifier(node) && key === 'name' && /^[a-z]/.test(node.name)

/** With no `name`, the first member is taken from the module's namespace. */
function foreign(specifier: string, name: string | undefined, members: string[]): Component {
  const [first, ...rest] = name === undefined ? members : [name, ...members]
  return first === undefined ? 'lost' : { specifier, name: first, members: rest }
}

function variableOf(
  name: string,
  scope: NodePath['scope'],
  members: string[],
  next: Next = (to, rest = members) => componentsOf(to, rest),
): Component[] {
  const binding = scope.getBinding(name)
  if (binding?.constantViolations.length !== 0) return ['lost']

  // `Form.Field = Field`
  const assigned = binding.referencePaths.flatMap(({ parentPath: member }) =>
    member?.key === 'left' &&
    member.parentPath!.isAssignmentExpression() &&
    isMember(member.node) &&
    keyOf(member.node) === members[0]
      ? next(member.getSibling('right'), members.slice(1))
      : [],
  )
  if (assigned.length > 0) return assigned

  const { path, identifier } = binding
  if (binding.kind === 'param') return ['lost']
  if (!path.isVariableDeclarator()) return next(path)
  const { id } = path.node
  const init = path.get('init') as NodePath
  if (id === identifier) return next(init)

  // `const { Field } = Form`
  const property = (t.isObjectPattern(id) ? id.properties : []).find(
    (one): one is t.ObjectProperty => 'value' in one && one.value === identifier,
  )
  const key = property && keyOf(property)
  return key === undefined ? ['lost'] : next(init, [key, ...members])
}

function resultOf(call: NodePath<Call>, members: string[], next: Next): Component[] {
  const name = calleeName(call.node)
  const [first, ...others] = (call.get('arguments') as NodePath[]).map(unwrapped)
  if (t.matchesPattern(call.node.callee, 'Object.assign')) {
    if (members.length === 0) return next(first)
    return next(propertyOf(others, members[0]), members.slice(1))
  }
  if (members.length > 0) return ['lost']
  // A comparison of the author's own may keep the handler of an earlier render.
  if (name === 'memo' && others.length > 0) return [...next(first), 'lost']
  if (WRAPPERS.has(name)) return next(first)
  if (isStyled(call.node)) return next(call.get('callee') as NodePath)

  const loaded = isLazy(name) && first?.isArrowFunctionExpression() && first.node.body
  const specifier =
    loaded && t.isCallExpression(loaded) && t.isImport(loaded.callee) && textOf(loaded.arguments[0])
  return [specifier ? foreign(specifier, 'default', []) : 'lost']
}

/** styled.a`…`, styled(Row)`…` and styled(Row)({ … }) */
function isStyled(node: t.Node): boolean {
  if (t.isTaggedTemplateExpression(node)) return isStyled(node.tag)
  if (isCall(node)) return isStyled(node.callee)
  return t.isIdentifier(isMember(node) ? node.object : node, { name: 'styled' })
}

/** The value that these literals give a name, unless something later may replace it. */
function propertyOf(objects: NodePath[], name: string | undefined): NodePath | undefined {
  const last = objects
    .flatMap((object): NodePath[] =>
      object.isObjectExpression() ? object.get('properties') : [object],
    )
    .findLast(({ node }) => !t.isObjectMember(node) || [name, undefined].includes(keyOf(node)))
  return last?.isObjectProperty() && !last.node.computed ? last.get('value') : undefined
}

/** What a file exports under a name. Nothing if it does not name that export itself. */
export function exportedComponents(
  program: NodePath<t.Program>,
  name: string,
  members: string[],
): Component[] | undefined {
  for (const statement of program.get('body')) {
    const { node } = statement
    if (t.isExportDefaultDeclaration(node) && name === 'default') {
      return componentsOf(statement.get('declaration') as NodePath, members)
    }
    if (!t.isExportNamedDeclaration(node)) continue
    if (node.declaration && name in t.getOuterBindingIdentifiers(node.declaration)) {
      return variableOf(name, program.scope, members)
    }
    const specifier = node.specifiers.find(({ exported }) => nameOf(exported) === name)
    if (!specifier) continue
    const local = takenBy(specifier)
    if (node.source) return [foreign(node.source.value, local, members)]
    return variableOf(local!, program.scope, members)
  }
}
