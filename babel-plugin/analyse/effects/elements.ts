/**
 * Finds the elements that a component makes while it renders.
 *
 *     const icon = <Icon />                       in its body
 *     items.map((item) => <Row key={item.id} />)  in a callback that runs on the spot
 *     const cell = (text) => <td>{text}</td>      in a helper that only such code calls
 *
 * A helper may be in a `useCallback`. Elements in a render prop, a handler or any other argument
 * of a hook are left alone.
 */
import type { NodePath } from '@babel/core'
import type { Visitor } from '@babel/traverse'
import * as t from '@babel/types'
import { calleeOf } from '../../find/callee'
import { contains } from '../../find/components'
import { importOf } from '../../find/imports'
import { ELEMENT_FACTORIES, propsOf } from '../../find/providers'
import { outermost } from '../../find/wrappers'
import { isMacro } from '../../known/libraries'
import { type Call, isCall, isNullish, keyOf, unwrap } from '../../syntax'
import { remember } from '../remember'
import type { Names } from '../scope'
import { dottedName } from '../scope/built-ins'
import { isInModule } from '../scope/variables'
import { jsxNameOf, stepFrom } from './steps'
import { isOnTheSpot, referencesTo } from './timing'

export interface WrittenProp {
  /** Absent for a spread. */
  name?: string
  /** The attribute, the property or the child. */
  node: t.Node
  value: t.Node
}

export interface WrittenElement {
  path: NodePath
  name: string
  isDom: boolean
  /** With an entry for each child, and none for the key. */
  props: WrittenProp[]
  /** Absent where working it out ahead of the props could change either. */
  key?: t.Node
}

const ELEMENTS: Visitor<(path: NodePath) => void> = {
  JSXElement: (path, add) => add(path),
  JSXFragment: (path, add) => add(path),
  CallExpression: (path, add) => partsOfCall(path) && add(path),
}

export class Elements {
  /** In source order. */
  byNode = new Map<t.Node, NodePath>()
  /** The calls of helpers that make elements. */
  calls = new Set<t.Node>()
  /** The dependency lists of those helpers that are in a `useCallback`. */
  lists = new Set<t.ArrayExpression>()
  private elementAt = remember(elementAt)

  constructor(
    private component: NodePath<t.Function>,
    private names: Names,
  ) {
    component.traverse(ELEMENTS, (path) => {
      if (!this.isRendered(path)) return
      this.byNode.set(path.node, path)
      this.noteCallsOf(path.getFunctionParent()!)
    })
  }

  /** The elements with these names, and those that are written as their props and children. */
  within(isWanted: (name: string) => boolean): WrittenElement[] {
    const held = new Set<t.Node>()
    const found: WrittenElement[] = []
    for (const [node, path] of this.byNode) {
      const name = t.isJSXElement(node)
        ? jsxNameOf(node.openingElement.name)
        : this.elementAt(path).name
      if (!isWanted(name) && !held.has(node)) continue
      const element = this.elementAt(path)
      for (const { value } of element.props) held.add(unwrap(value))
      found.push(element)
    }
    return found
  }

  private hasKey = (path: NodePath): boolean =>
    this.byNode.has(path.node) && !!this.elementAt(path).key

  private noteCallsOf = remember(
    (fn: NodePath): void => {
      if (fn.node === this.component.node) return
      const list = dependenciesOf(fn)
      if (list) this.lists.add(list)
      for (const use of usesOf(fn)) {
        if (use.key === 'callee' && use.node !== outermost(fn).node) this.calls.add(use.parent)
        this.noteCallsOf(use.getFunctionParent()!)
      }
    },
    () => {},
  )

  /** Whether only the render runs this code, and no hook or macro gets what it gives. */
  private isRendered = remember(
    (path: NodePath): boolean => {
      const { node, parent, parentPath, key, listKey } = path
      if (t.isFunction(parent) && key !== 'body') return false
      if (parent === this.component.node) return true
      if (t.isClass(node) || isForCompiler(path)) return false
      if (this.goesToHook(path) && !dependenciesOf(path)) return false
      if (listKey === 'declarations' && referencesOf(path).some(this.isInHookCall)) return false
      if (!t.isFunction(node)) return this.isRendered(parentPath!)
      const uses = usesOf(path)
      return (
        !node.async &&
        !node.generator &&
        uses.length > 0 &&
        uses.every((use) => isOnTheSpot(use) && this.isRendered(use.parentPath!))
      )
    },
    () => true,
  )

  private goesToHook = ({ parent, listKey }: NodePath): boolean =>
    listKey === 'arguments' && isCall(parent) && !!this.names.hooks.calledBy(parent)

  private isInHookCall = (path: NodePath): boolean => !!path.find(this.goesToHook)

  isRepeated(path: NodePath): boolean {
    const { node } = path.findParent(
      (outer) => outer.isFunction() || outer.isLoop() || this.byNode.has(outer.node),
    )!
    return node !== this.component.node && !this.byNode.has(node)
  }

  /**
   * Whether its place in the code and the keys around it tell it from every other element. If not,
   * it may be matched with another row's, and a method would then run that row's closure. Nor is it
   * in a `useCallback`, whose result React Compiler may cache while a method needs each render's closure.
   */
  isIdentified(path: NodePath, isKeyed = false, seen = new Set<t.Node>()): boolean {
    for (let step = path; step.node !== this.component.node; step = step.parentPath!) {
      isKeyed ||= this.hasKey(step)
      // `const row = <Row />` is made before the key of `<li key={id}>{row}</li>` is known.
      const isKeyedLater = (use: NodePath): boolean =>
        !!use.find((outer) => this.hasKey(outer) && !outer.isAncestor(step))
      if (!isKeyed && referencesOf(step).some(isKeyedLater)) return false
      if (step.isLoop()) {
        if (!isKeyed) return false
        isKeyed = false
      } else if (step.isFunction()) {
        if (seen.has(step.node)) return true
        if (dependenciesOf(step)) return false
        const inside = new Set(seen).add(step.node)
        return usesOf(step).every((use) =>
          use.key === 'callee'
            ? this.isIdentified(use.parentPath!, isKeyed, inside)
            : isKeyed && this.isIdentified(use.parentPath!, false, inside),
        )
      }
    }
    return true
  }
}

/** Where a function is used: its variable's references, or else the place where it is written. */
export function usesOf(fn: NodePath): NodePath[] {
  const written = outermost(fn)
  if (dependenciesOf(fn)) {
    const uses = referencesTo(outermost(written.parentPath!)).map(outermost)
    return uses.filter((use) => stepFrom(use).kind !== 'list')
  }
  return fn.isFunctionDeclaration() || t.isVariableDeclarator(written.parent)
    ? referencesTo(written).map(outermost)
    : [written]
}

/** The list of `const helper = useCallback(fn, [])`. */
function dependenciesOf(fn: NodePath): t.ArrayExpression | undefined {
  const { parent, parentPath, key } = outermost(fn)
  if (!fn.isFunction() || key !== 0 || !isCall(parent)) return
  const { name, fromReact } = calleeOf(parentPath as NodePath<Call>)
  const holder = outermost(parentPath!).parentPath!
  const isConstant = t.isVariableDeclaration(holder.parent, { kind: 'const' })
  const list = parent.arguments[1]
  const isHelper = fromReact && name === 'useCallback' && isConstant
  return isHelper && t.isArrayExpression(list) ? list : undefined
}

/** Whether code here may name a variable. React Compiler asks each `useCallback` around it to list it. */
export function isListed(place: NodePath, name: string): boolean {
  const binding = place.scope.getBinding(name)!
  return (
    isInModule(binding) ||
    !place.find((outer) => {
      const list = binding.scope.path.isAncestor(outer) && dependenciesOf(outer)
      return !!list && !list.elements.some((item) => t.isIdentifier(item, { name }))
    })
  )
}

/** The reads of the variables that a declarator or an assignment gives a value to. */
function referencesOf({ node, scope }: NodePath): NodePath[] {
  if (!t.isVariableDeclarator(node) && !t.isAssignmentExpression(node)) return []
  const names = Object.keys(t.getBindingIdentifiers(node))
  return names.flatMap((name) => scope.getBinding(name)?.referencePaths ?? [])
}

/** Another compiler reads these as they are written: styled-jsx's `<style>`, and a macro's `<Trans>`. */
function isForCompiler({ node, scope }: NodePath): boolean {
  if (!t.isJSXElement(node) || !t.isJSXIdentifier(node.openingElement.name)) return false
  const { name } = node.openingElement.name
  return name === 'style' || isMacro(importOf({ type: 'Identifier', name }, scope)?.module)
}

function elementAt(path: NodePath): WrittenElement {
  const parts = path.isCallExpression() ? partsOfCall(path)! : partsOfJsx(path.node as t.JSXElement)
  const at = parts.props.findLastIndex(({ name }) => name === 'key')
  const key = parts.props[at]?.value
  const writes = (node: t.Node): boolean =>
    t.isUpdateExpression(node) || t.isAssignmentExpression(node)
  return {
    name: parts.name,
    isDom: parts.isDom,
    path,
    props: parts.props.filter(({ name }) => name !== 'key'),
    key: key && !contains(key, writes) ? key : undefined,
  }
}

type Parts = Pick<WrittenElement, 'name' | 'isDom' | 'props'>

const childAt = (node: t.Node): WrittenProp =>
  'argument' in node && t.isSpreadElement(node)
    ? { name: 'children', node, value: node.argument }
    : { name: 'children', node, value: t.isJSXSpreadChild(node) ? node.expression : node }

function partsOfJsx(node: t.JSXElement | t.JSXFragment): Parts {
  const children = t.react.buildChildren(node).map(childAt)
  if (t.isJSXFragment(node)) return { name: 'Fragment', isDom: false, props: children }
  const { name, attributes } = node.openingElement
  const props = attributes.map((item): WrittenProp => {
    if (t.isJSXSpreadAttribute(item)) return { node: item, value: item.argument }
    const value = t.isJSXExpressionContainer(item.value) ? item.value.expression : item.value
    return { name: jsxNameOf(item.name), node: item, value: value ?? t.booleanLiteral(true) }
  })
  const isDom = t.isJSXIdentifier(name) && t.react.isCompatTag(name.name)
  return { name: jsxNameOf(name), isDom, props: [...props, ...children] }
}

/** `createElement(Row, { item }, child)`, or `jsx(Row, { item, children }, key)`. */
function partsOfCall(path: NodePath<t.CallExpression>): Parts | undefined {
  const factory = importOf(path.node.callee, path.scope)
  if (!ELEMENT_FACTORIES.has(factory?.name) || !/^react(\/|$)/.test(factory!.module)) return
  const [type, given, ...rest] = path.node.arguments
  if (!type || t.isSpreadElement(type) || t.isSpreadElement(given)) return
  const written = propsOf(path)?.node.properties as (t.ObjectProperty | t.SpreadElement)[]
  const props: WrittenProp[] =
    written?.map((node) =>
      t.isSpreadElement(node)
        ? { node, value: node.argument }
        : { name: keyOf(node), node, value: node.value },
    ) ?? (given && !isNullish(given) ? [{ node: given, value: given }] : [])
  const [key] = rest
  if (factory!.name === 'createElement') props.push(...rest.map(childAt))
  else if (key && !isNullish(key)) props.push({ name: 'key', node: key, value: key })
  const isDom = t.isStringLiteral(type)
  return { name: isDom ? type.value : (dottedName(type) ?? 'an element'), isDom, props }
}
