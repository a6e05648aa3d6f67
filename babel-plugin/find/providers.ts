/**
 * Recognises an element that provides a context, and its value.
 *
 *     <C.Provider value={v}>    <C value={v}>    createElement(C, { value: v })    jsx(C, props)
 */
import type { NodePath } from '@babel/core'
import * as t from '@babel/types'
import { keyOf, unwrap } from '../syntax'
import { componentOf } from './components'
import { importOf } from './imports'
import { hasWord } from './words'

export interface Provider {
  /** A JSX element, or a call of `createElement` or of the JSX runtime. */
  path: NodePath<t.JSXElement | t.CallExpression>
  /** Absent where it is missing, or can only come from a spread. */
  value?: NodePath<t.Expression>
  /** Absent in a class, in a callback and at module level. */
  component?: NodePath<t.Function>
  /** A `@bridged` before `value={…}`, which has the value split although it was made elsewhere. */
  splitTag?: t.Comment
  /** It is written `<C>`, where an imported `C` may be a context's `Provider`. */
  isBare: boolean
}

/** What an expression holds: `C`, or `C.Provider`. */
export type Held = 'context' | 'provider'

export const ELEMENT_FACTORIES = new Set<string | undefined>([
  'createElement',
  'jsx',
  'jsxs',
  'jsxDEV',
])

export function providerAt(type: NodePath, held: Held): Provider | undefined {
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
  const attribute = value?.findParent((above) => above.isJSXAttribute() || above === path)?.node
  const splitTag = t.isJSXAttribute(attribute)
    ? attribute.leadingComments?.find((comment) => hasWord(comment, 'bridged'))
    : undefined
  return { path, value, component: componentOf(path), splitTag, isBare: held === 'context' }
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
