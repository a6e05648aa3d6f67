/**
 * Looks into the imported hook that a provider takes a function from. Where that closes over nothing
 * that changes, every render's closure does the same, and a late call cannot tell them apart.
 *
 *     const [open, toggle] = useToggle()      return [open, () => setOpen((was) => !was)]
 */
import { readFileSync } from 'node:fs'
import type { NodePath } from '@babel/core'
import * as t from '@babel/types'
import { isCall, keyOf, returnedBy, unwrap } from '../../babel-plugin/syntax'
import { decode } from '../decode'
import { parse } from '../parse'
import type { Project } from '../project'
import { componentsOf, exportedComponents } from './components'
import { changingCaptureOf, pathOf, unwrapped, usesThis } from './syntax'
import type { Foreign } from './types'

export interface Origin {
  hook: Foreign
  /** The key or index in the hook's result. */
  slot: string
}

/** `place` is the property or element that puts the function in the value. */
export function originOf(place: t.Node, program: NodePath): Origin | undefined {
  const name = unwrap(t.isObjectProperty(place) ? place.value : place)
  const binding = t.isIdentifier(name) && pathOf(name, program)?.scope.getBinding(name.name)
  if (!binding || !binding.constant || !binding.path.isVariableDeclarator()) return
  const { id, init } = binding.path.node
  if (!init || !isCall(init)) return

  const slot = entriesOf(id)?.find(([, node]) => node === binding.identifier)?.[0]
  const [hook, other] = componentsOf(binding.path.get('init.callee') as NodePath)
  if (!slot || other || typeof hook !== 'object' || !('specifier' in hook)) return
  return { hook, slot }
}

export function isUnchanging({ hook, slot }: Origin, importer: string, project: Project): boolean {
  const files = project.resolve(hook.specifier, importer) ?? []
  return files.length > 0 && files.every((file) => givesUnchanging(file, hook, slot))
}

function givesUnchanging(file: string, { name, members = [] }: Foreign, slot: string): boolean {
  let program: NodePath<t.Program>
  try {
    program = parse(decode(readFileSync(file)), file).path
  } catch {
    return false
  }
  const [hook, other] = exportedComponents(program, name, members) ?? []
  if (other || typeof hook !== 'object' || 'specifier' in hook) return false

  const [result, second] = returnedBy(hook.node)
  if (!result || second) return false
  const given = entriesOf(unwrap(result))?.findLast(([key]) => key === slot)?.[1]
  const fn = given && functionOf(pathOf(given, program)!)
  return !!fn && !usesThis(fn.node) && !changingCaptureOf(fn)
}

/** The function that is written there, or that a constant is declared as. */
function functionOf(start: NodePath): NodePath | undefined {
  let path = unwrapped(start)
  if (path.isIdentifier()) {
    const binding = path.scope.getBinding(path.node.name)
    if (!binding?.constant) return
    path = binding.path
    if (path.isVariableDeclarator() && path.node.id === binding.identifier && path.node.init) {
      path = unwrapped(path.get('init') as NodePath)
    }
  }
  return path.isFunction() ? path : undefined
}

/** Of a literal or a pattern in which every key is plain to see. */
function entriesOf(node: t.Node): [key: string, value: t.Node | null][] | undefined {
  if (t.isArrayExpression(node) || t.isArrayPattern(node)) {
    const elements: (t.Node | null)[] = node.elements
    if (elements.some((element) => t.isSpreadElement(element))) return
    return elements.map((element, index) => [String(index), element])
  }
  if (!t.isObjectExpression(node) && !t.isObjectPattern(node)) return
  const properties: t.Node[] = node.properties
  const isPlain = (one: t.Node): one is t.ObjectProperty => t.isObjectProperty(one) && !one.computed
  return properties.every(isPlain) ? properties.map((one) => [keyOf(one)!, one.value]) : undefined
}
