/** Which components stand to gain from the tag, and which of their props are safe to mark. */
import { dirname } from 'node:path'
import type { NodePath } from '@babel/core'
import * as t from '@babel/types'
import { analyseComponents } from '../../babel-plugin/analyse-file'
import type { ElementReport, PropReport } from '../../babel-plugin/analyse/types'
import { isComponentName, nameOf } from '../../babel-plugin/find/components'
import { SERVER_FRAMEWORKS } from '../../babel-plugin/known/libraries'
import { isHandlerProp } from '../../babel-plugin/known/react'
import { calleeName, isCall } from '../../babel-plugin/syntax'
import type { InPlaceHooks } from '../arguments'
import { count } from '../output/layout'
import { hasComment } from '../project/comments'
import { dependenciesOf, readPackage } from '../project/packages'
import { ancestorsOf } from '../project/tree'
import { fileOf } from '../project/sources'
import { keepsRulesOfHooks, usesOfProp } from '../readers'
import { isTest, outsideReadsBelow } from '../readers/needs'
import { ownNodes, pathOf } from '../readers/syntax'
import type { FunctionPath } from '../readers/types'
import type { Task } from '../task'
import type { Components } from './components'
import { type Draft, canBeMet } from './decide'

/** How many components a render must be able to spare. An element in a list counts as several. */
const MIN_FOR_READER = 3
const MIN_FOR_OTHER = 8
const LIST_WEIGHT = 5

export function tagComponents(
  drafts: Draft[],
  components: Components,
  inPlaceHooks: InPlaceHooks,
  task: Task,
): void {
  const { renders } = task
  const tagged = drafts.filter(({ tag }) => tag.action !== 'leave')
  const roots = new Set(
    tagged.flatMap(({ readership, tags }) => [
      ...readership.components,
      ...[...tags.keys()].flatMap((site) => site.providedBy ?? []),
    ]),
  )
  // An element that shows data which changes in place must not be kept for its unchanged props.
  const takes = tagged.flatMap(({ readership }) => [...readership.takes.values()])
  const mutated = renders.holdersOfMutated(takes, renders.below(roots))

  const queue = new Set(roots)
  for (const fn of queue) {
    const isKept = hasComment(fn, 'bridged')
    if (!isKept && (mutated.has(fn) || !mayBeTagged(fn, roots.has(fn), task))) continue
    const minimum = roots.has(fn) ? MIN_FOR_READER : MIN_FOR_OTHER
    if (!isKept && weightOf(elementsOf(fn), fn, task) < minimum) continue

    const parsed = renders.definitions.sources.load(fileOf(fn))
    const elements = analyseComponents(parsed, { inPlaceHooks }, [fn])[0]!.elements.filter(
      ({ name }) => isComponentElement(name),
    )
    const handlers = elements.flatMap(({ props }) => props.filter(isUnmarkedFunction))
    const safe = new Set(isKept ? [] : handlers.filter((prop) => isOnlyHandler(prop, fn, task)))
    const sparable = elements.filter(({ props }) =>
      props.every((prop) => prop.kind !== 'volatile' || safe.has(prop)),
    )
    const needs = outsideReadsBelow(renders.childrenOf(fn), renders)
    if (!isKept) {
      const openings = sparable.map(({ node }) =>
        pathOf(t.isJSXElement(node) ? node.openingElement : node, fn)!,
      )
      if (
        weightOf(openings, fn, task) < minimum ||
        !needs.every((need) => canBeMet(need, [], task))
      )
        continue
      if (!keepsRulesOfHooks(renders.definitions, fn)) continue
      Object.assign(components.of(fn), {
        tag: {
          action: 'add',
          reason: `its renders can spare ${count(sparable.length, 'element')}`,
        },
        methods: methodsOf(handlers, safe, sparable),
      })
    }
    for (const need of needs)
      if (canBeMet(need, [], task)) components.markVolatile({ ...need, reader: need.reader! })
    for (const child of renders.childrenOf(fn)) queue.add(child)
  }
}

const isComponentElement = (name: string): boolean =>
  (isComponentName(name) || name.includes('.')) && !/(Provider|Context|Fragment)$/.test(name)

const isUnmarkedFunction = ({ isFunction, isMarked, kind, node }: PropReport): boolean =>
  isFunction && !isMarked && kind !== 'method' && t.isJSXAttribute(node)

function mayBeTagged(fn: FunctionPath, isReader: boolean, { named }: Task): boolean {
  const name = nameOf(fn)
  const file = fileOf(fn)
  if (!named.has(file) || isTest(file) || fn.getFunctionParent() || fn.node.async || fn.isMethod())
    return false
  if (!isComponentName(name) && name !== 'default') return false
  const holder = fn.findParent((path) => !isCall(path.node) && !path.isTSAsExpression())!
  if (!holder.isVariableDeclarator() && !holder.isExportDeclaration() && !holder.isProgram())
    return false
  // The tag adds hooks, which a server component may not call.
  const { directives } = fn.scope.getProgramParent().block as t.Program
  return (
    isReader ||
    !dependsOn(file, SERVER_FRAMEWORKS) ||
    directives.some(({ value }) => value.value === 'use client') ||
    ownNodes(fn).some(
      (node) => isCall(node) && /^use(State|Reducer|Ref|Effect)$/.test(calleeName(node) ?? ''),
    )
  )
}

const dependsOn = (file: string, names: string[]): boolean =>
  ancestorsOf(dirname(file)).some((folder) => {
    const owner = readPackage(folder)
    return owner && dependenciesOf(owner).some((name) => names.includes(name))
  })

function elementsIn(fn: FunctionPath): NodePath[] {
  const found: NodePath[] = []
  fn.traverse({
    JSXOpeningElement(path) {
      const { start, end } = path.node.name
      if (isComponentElement(path.hub.getCode()!.slice(start!, end!))) found.push(path)
    },
  })
  return found
}

/** Roughly how many components render with these elements. */
function weightOf(openings: NodePath[], fn: FunctionPath, { renders }: Task): number {
  return openings.reduce((total, opening) => {
    const own = opening.isJSXOpeningElement() ? renders.definitions.of(opening.get('name')) : []
    const below = own.flatMap((one) => (one.kind === 'function' ? one.path : []))
    const size = Math.max(
      1,
      renders.below(below).size + below.flatMap((each) => elementsOf(each)).length,
    )
    return total + size * (opening.getFunctionParent() === fn ? 1 : LIST_WEIGHT)
  }, 0)
}

const counted = new WeakMap<FunctionPath, NodePath[]>()
const elementsOf = (fn: FunctionPath): NodePath[] =>
  counted.get(fn) ?? counted.set(fn, elementsIn(fn)).get(fn)!

function isOnlyHandler({ node, name }: PropReport, fn: FunctionPath, { renders }: Task): boolean {
  const uses = usesOfProp(renders.definitions, pathOf(node, fn)!, name)
  return uses.length > 0 && uses.every(({ kind }) => kind === 'handler')
}

/** `all`: one mark on the component serves. Otherwise the props whose mark lets an element be kept. */
function methodsOf(
  handlers: PropReport[],
  safe: Set<PropReport>,
  sparable: ElementReport[],
): 'all' | t.Node[] {
  const wanted = sparable.flatMap(({ props }) => props.filter((prop) => safe.has(prop)))
  const areAllSafe = handlers.every((prop) => safe.has(prop) || !/^on\p{Lu}/u.test(prop.name))
  const isCovered =
    wanted.length > 1 && areAllSafe && wanted.some(({ name }) => isHandlerProp(name))
  return isCovered ? 'all' : wanted.map(({ node }) => node)
}
