/** Which components stand to gain from the tag, and which of their props are safe to mark. */
import { dirname } from 'node:path'
import type { NodePath } from '@babel/core'
import type { Visitor } from '@babel/traverse'
import * as t from '@babel/types'
import { analyseComponents } from '../../babel-plugin/analyse-file'
import type { ElementReport, PropReport } from '../../babel-plugin/analyse/types'
import { contains, isComponentName, nameOf } from '../../babel-plugin/find/components'
import { SERVER_FRAMEWORKS } from '../../babel-plugin/known/libraries'
import { isEventProp, isHandlerProp } from '../../babel-plugin/known/react'
import { calleeName, isCall } from '../../babel-plugin/syntax'
import type { InPlaceHooks } from '../arguments'
import { count } from '../output/layout'
import { hasComment } from '../project/comments'
import type { Disk } from '../project/disk'
import { dependenciesOf } from '../project/packages'
import { fileOf } from '../project/sources'
import { keepsRulesOfHooks, usesOfProp } from '../readers'
import { type Need, isTest, outsideReadsBelow } from '../readers/needs'
import type { FunctionPath } from '../readers/types'
import type { Renders } from '../renders'
import { pathOf } from '../syntax/path'
import type { Task } from '../task'
import type { ComponentDraft, Components } from './components'
import { canBeMet } from './can-be-met'
import type { Draft } from './decide'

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
  const causes = drafts.filter(
    ({ tag, isForReadersOnly }) => tag.action !== 'leave' || isForReadersOnly,
  )
  const roots = new Set(
    causes.flatMap(({ readership, tags }) => [
      ...readership.components,
      ...[...tags.keys()].flatMap((site) => site.providedBy ?? []),
    ]),
  )
  // An element that shows data which changes in place must not be kept for its unchanged props.
  const keys = causes.flatMap(({ readership, value, needs }) =>
    [...readership.takes].map(([key, takes]) => ({
      takes,
      isVolatile:
        value.keys.get(key)?.kind === 'volatile' || needs.some((need) => need.key === key),
    })),
  )
  const mutated = renders.holdersOfMutated(keys, renders.below(roots))

  const queue = new Set(roots)
  for (const fn of queue) {
    const needs = (): Need[] => outsideReadsBelow(renders.childrenOf(fn), renders)
    let isTagged = hasComment(fn, 'bridged')
    const isReader = roots.has(fn)
    const minimum = isReader ? MIN_FOR_READER : MIN_FOR_OTHER
    // What would be too little with every element spared needs no analysis, and nor does what is below.
    if (!isTagged && !weighsAtLeast(minimum, elementsOf(fn), fn, renders)) continue
    for (const child of renders.childrenOf(fn)) queue.add(child)

    if (!isTagged && !mutated.has(fn) && mayBeTagged(fn, isReader, task)) {
      const { sparable, methods } = gainOf(fn, inPlaceHooks, renders)
      const openings = sparable.map(({ node }) =>
        pathOf(t.isJSXElement(node) ? node.openingElement : node),
      )
      isTagged =
        weighsAtLeast(minimum, openings, fn, renders) &&
        needs().every((need) => canBeMet(need, [], task)) &&
        keepsRulesOfHooks(renders.definitions, fn)
      const reason = `its renders can spare ${count(sparable.length, 'element')}`
      if (isTagged) Object.assign(components.of(fn), { tag: { action: 'add', reason }, methods })
    }
    for (const need of isTagged ? needs() : [])
      if (canBeMet(need, [], task)) components.markVolatile({ ...need, reader: need.reader! })
  }
}

/** The elements that the tag could keep, given `@method` on the props for which that is safe. */
function gainOf(
  fn: FunctionPath,
  inPlaceHooks: InPlaceHooks,
  renders: Renders,
): { sparable: ElementReport[]; methods: ComponentDraft['methods'] } {
  const parsed = renders.definitions.sources.load(fileOf(fn))
  const [analysed] = analyseComponents(parsed, { inPlaceHooks }, [fn], isComponentElement)
  const elements = analysed!.elements.filter(({ name }) => isComponentElement(name))
  const handlers = elements.flatMap(({ props }) => props.filter(isUnmarkedFunction))
  const safe = new Set(handlers.filter((prop) => isOnlyHandler(prop, renders)))
  const sparable = elements.filter(({ props }) =>
    props.every((prop) => prop.kind !== 'volatile' || safe.has(prop)),
  )
  return { sparable, methods: methodsOf(handlers, safe, sparable) }
}

const isComponentElement = (name: string): boolean =>
  (isComponentName(name) || name.includes('.')) && !/(Provider|Context|Fragment)$/.test(name)

const isUnmarkedFunction = ({ isFunction, isMarked, kind, node }: PropReport): boolean =>
  isFunction && !isMarked && kind !== 'method' && t.isJSXAttribute(node)

function mayBeTagged(fn: FunctionPath, isReader: boolean, { named, disk }: Task): boolean {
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
    !mayRunOnServer(file, disk) ||
    directives.some(({ value }) => value.value === 'use client') ||
    contains(
      fn.node.body,
      (node) => isCall(node) && /^use(State|Reducer|Ref|Effect)$/.test(calleeName(node) ?? ''),
    )
  )
}

const mayRunOnServer = (file: string, disk: Disk): boolean =>
  disk
    .packagesAround(dirname(file))
    .some((owner) => dependenciesOf(owner).some((name) => SERVER_FRAMEWORKS.includes(name)))

const ELEMENTS: Visitor<NodePath[]> = {
  JSXOpeningElement(path, found) {
    const { start, end } = path.node.name
    if (isComponentElement(path.hub.getCode()!.slice(start!, end!))) found.push(path)
  },
}

const written = new WeakMap<FunctionPath, NodePath[]>()

function elementsOf(fn: FunctionPath): NodePath[] {
  if (!written.has(fn)) fn.traverse(ELEMENTS, written.set(fn, []).get(fn)!)
  return written.get(fn)!
}

/** Whether roughly this many components render with these elements. It counts no further than that. */
function weighsAtLeast(
  minimum: number,
  openings: NodePath[],
  fn: FunctionPath,
  renders: Renders,
): boolean {
  let total = 0
  return openings.some((opening) => {
    const own = opening.isJSXOpeningElement() ? renders.definitions.of(opening.get('name')) : []
    const components = own.flatMap((one) => (one.kind === 'function' ? one.path : []))
    const below = renders.below(components, (_, found) => found < minimum)
    const size = Math.max(1, below.size + components.flatMap(elementsOf).length)
    total += size * (opening.getFunctionParent() === fn ? 1 : LIST_WEIGHT)
    return total >= minimum
  })
}

function isOnlyHandler({ node, name }: PropReport, renders: Renders): boolean {
  const uses = usesOfProp(renders.definitions, pathOf(node), name)
  return uses.length > 0 && uses.every(({ kind }) => kind === 'handler')
}

/** `all`: one mark on the component serves. Otherwise the props whose mark lets an element be kept. */
function methodsOf(
  handlers: PropReport[],
  safe: Set<PropReport>,
  sparable: ElementReport[],
): 'all' | t.Node[] {
  const wanted = sparable.flatMap(({ props }) => props.filter((prop) => safe.has(prop)))
  const areAllSafe = handlers.every((prop) => safe.has(prop) || !isEventProp(prop.name))
  const isCovered =
    wanted.length > 1 && areAllSafe && wanted.some(({ name }) => isHandlerProp(name))
  return isCovered ? 'all' : wanted.map(({ node }) => node)
}
