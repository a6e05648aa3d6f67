/**
 * Sorts the references to a context into providers, reads and the rest.
 *
 *     <C.Provider value={v}>    <C value={v}>    const P = C.Provider    jsx(P, { value: v })
 *     useContext(C)             use(C)
 */
import type { NodePath } from '@babel/core'
import type { Binding } from '@babel/traverse'
import * as t from '@babel/types'
import { isMember, keyOf, unwrap } from '../syntax'
import { isUnconditional, outermost, ownerOf } from './components'
import { importOf, reactCallOf } from './imports'

export interface Provider {
  /** A JSX element, or a call of `createElement` or of the JSX runtime. */
  path: NodePath<t.JSXElement | t.CallExpression>
  /** Absent where it is missing, or can only come from a spread. */
  value?: NodePath<t.Expression>
  /** Absent in a class, in a callback and at module level. */
  component?: NodePath<t.Function>
}

export interface Read {
  path: NodePath<t.CallExpression>
  /**
   * `hook`: a hook may take its place. `conditional`: none may, but its keys are read on the spot.
   * `plain`: it stays React's own.
   */
  form: 'hook' | 'conditional' | 'plain'
  /** The component or hook that makes the call. */
  owner?: NodePath<t.Function>
}

export interface Uses {
  providers: Provider[]
  reads: Read[]
  /** Exports, `Consumer`, `contextType`, arguments. Not types, and not `displayName`. */
  otherUses: NodePath[]
}

/** What an expression holds: `C`, or `C.Provider`. */
type Held = 'context' | 'provider'

const ELEMENT_FACTORIES = new Set<string | undefined>(['createElement', 'jsx', 'jsxs', 'jsxDEV'])

export function findUses(context: Binding): Uses {
  const uses: Uses = { providers: [], reads: [], otherUses: [] }
  const followed = new Set<Binding>()

  function follow(binding: Binding, held: Held): void {
    if (followed.has(binding)) return
    followed.add(binding)
    for (const reference of binding.referencePaths) if (!isInert(reference)) sort(reference, held)
  }

  /** Tells whether `id` is a variable that always holds what it is declared with. */
  function followAlias(id: t.Node, declarator: NodePath, held: Held): boolean {
    const alias = t.isIdentifier(id) ? declarator.scope.getBinding(id.name) : undefined
    if (!alias?.constant || !context.constant) return false
    follow(alias, held)
    return true
  }

  function sort(reference: NodePath, held: Held): void {
    const path = outermost(reference)
    const parent = path.parentPath!
    const member = memberName(path)
    if (held === 'context' && member === 'Provider') return sort(parent, 'provider')
    if (member === 'displayName') return

    if (parent.isVariableDeclarator() && path.key === 'init') {
      const { id } = parent.node
      const properties = held === 'context' && t.isObjectPattern(id) ? id.properties : []
      const aliases = properties.filter(
        (property) =>
          t.isObjectProperty(property) &&
          keyOf(property) === 'Provider' &&
          followAlias(property.value, parent, 'provider'),
      )
      if (aliases.length > 0 && aliases.length === properties.length) return
      if (followAlias(id, parent, held)) return
    }

    const provider = providerAt(path, held)
    const read = held === 'context' ? readAt(path) : undefined
    // The rewrite names the context, which another variable may hide where an alias is used.
    if (provider && path.scope.getBinding(context.identifier.name) === context) {
      uses.providers.push(provider)
    } else if (read) uses.reads.push(read)
    else uses.otherUses.push(reference)
  }

  follow(context, 'context')
  uses.providers.sort((a, b) => a.path.node.start! - b.path.node.start!)
  return uses
}

const isInert = (reference: NodePath): boolean =>
  !!reference.findParent(
    (path) => path.isJSXClosingElement() || path.isTSTypeQuery() || path.isTypeofTypeAnnotation(),
  )

function memberName({ parent, key }: NodePath): string | undefined {
  if (key !== 'object') return
  if (t.isJSXMemberExpression(parent)) return parent.property.name
  return isMember(parent) ? keyOf(parent) : undefined
}

function providerAt(type: NodePath, held: Held): Provider | undefined {
  const parent = type.parentPath!
  let path: Provider['path']
  let value: Provider['value']
  let children: t.Node[]
  if (parent.isJSXOpeningElement()) {
    const element = parent.parentPath as NodePath<t.JSXElement>
    path = element
    value = valueAttributeOf(parent)
    children = t.react.buildChildren(element.node)
  } else if (parent.isCallExpression() && type.key === 0) {
    const { callee, arguments: args } = parent.node
    const isFactory = ELEMENT_FACTORIES.has(importOf(callee, parent.scope)?.name)
    if (!isFactory || t.isSpreadElement(args[1])) return
    path = parent
    value = propertyOf(parent, 'value')
    const child = propertyOf(parent, 'children')
    children = child ? [child.node] : args.slice(2)
  } else return

  // Up to React 18, `<C>{(value) => …}</C>` is a consumer.
  if (held === 'context' && !value && children.some((child) => t.isFunction(child))) return
  const owner = ownerOf(path)
  return { path, value, component: owner?.role === 'component' ? owner.path : undefined }
}

function valueAttributeOf(element: NodePath<t.JSXOpeningElement>): Provider['value'] {
  const attribute = element
    .get('attributes')
    .findLast(({ node }) => t.isJSXAttribute(node) && node.name.name === 'value')
  const value = attribute?.get('value') as NodePath | undefined
  if (!value?.node) return
  return (value.isJSXExpressionContainer() ? value.get('expression') : value) as Provider['value']
}

/** The props of a call, where they are a literal whose keys are all in plain sight. */
export function propsOf(
  call: NodePath<t.CallExpression>,
): NodePath<t.ObjectExpression> | undefined {
  let props: NodePath | undefined = call.get('arguments')[1]
  while (props && unwrap(props.node) !== props.node && 'expression' in props.node) {
    props = props.get('expression') as NodePath
  }
  const isPlain = (property: t.Node): boolean =>
    t.isSpreadElement(property) || (t.isObjectProperty(property) && keyOf(property) !== undefined)
  return props?.isObjectExpression() && props.node.properties.every(isPlain) ? props : undefined
}

function propertyOf(call: NodePath<t.CallExpression>, key: string): Provider['value'] {
  const property = propsOf(call)
    ?.get('properties')
    .findLast(({ node }) => t.isObjectProperty(node) && keyOf(node) === key)
  return property?.get('value') as Provider['value']
}

function readAt(argument: NodePath): Read | undefined {
  const path = argument.parentPath!
  if (!path.isCallExpression() || argument.key !== 0) return
  const name = reactCallOf(path.node, path.scope)
  if (name !== 'useContext' && name !== 'use') return
  const owner = ownerOf(path)?.path
  if (!owner) return { path, form: 'plain' }
  if (isUnconditional(path, owner)) return { path, form: 'hook', owner }
  return { path, form: isTakenApart(path) ? 'conditional' : 'plain', owner }
}

/** `use(C).items`, or `const { items } = use(C) ?? {}`. */
function isTakenApart(value: NodePath): boolean {
  const { parent, parentPath, key } = outermost(value)
  if (isMember(parent)) return key === 'object'
  if (t.isLogicalExpression(parent) || (t.isConditionalExpression(parent) && key !== 'test')) {
    return isTakenApart(parentPath!)
  }
  const pattern = t.isVariableDeclarator(parent) ? parent.id : undefined
  return t.isObjectPattern(pattern) || t.isArrayPattern(pattern)
}
