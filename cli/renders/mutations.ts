/**
 * Finds where an object is changed in place, in whichever file. It joins the plugin's alias analysis
 * of each file over props, arguments and imports.
 *
 *     const { lines } = useCart()       →   lines.map((line) => <Row line={line} />)
 *     function Row({ line }) { … }      →   line.qty++
 */
import type { NodePath } from '@babel/core'
import type { Binding } from '@babel/traverse'
import * as t from '@babel/types'
import { type Effects, isChange } from '../../babel-plugin/analyse/effects'
import type { Step } from '../../babel-plugin/analyse/effects/steps'
import type { Use } from '../../babel-plugin/analyse/effects/uses'
import { remember } from '../../babel-plugin/analyse/remember'
import { stepsIn } from '../../babel-plugin/analyse/scope/patterns'
import type { Named } from '../../babel-plugin/analyse/scope/variables'
import { inner } from '../../babel-plugin/find/wrappers'
import { isHandlerProp } from '../../babel-plugin/known/react'
import { calleeName, isCall, isLiteral, isMember, keyOf, unwrap } from '../../babel-plugin/syntax'
import type { Definitions } from '../project/definitions'
import { entrancesOf, exportNamesOf } from '../project/modules'
import { fileOf } from '../project/sources'
import { valuesIn } from '../readers/one-file'
import { readerAt, valueAt } from '../readers/syntax'
import type { FunctionPath } from '../readers/types'
import { pathOf } from '../syntax/path'

export interface Flow {
  /** The first place that changes the object, or something inside it. */
  mutation?: NodePath
  /** Some place changes what the object holds, and not only the list or record itself. */
  isDeep?: boolean
  /** The components and hooks that it passes through, or only those that put it in an element. */
  holders(onlyInElements?: boolean): FunctionPath[]
  /** The names of the properties that are used on the way. */
  properties: Set<string | undefined>
  /** Where it is called, if it is a function. */
  calls: NodePath[]
}

/** A name for the object, for a shallow copy of it, or for the props whose `key` it is. */
interface Holder {
  named: Named
  isCopy?: boolean
  key?: string
  /** It names something inside the object. */
  isPart?: boolean
  /** The opening tags through whose props it came here, the nearest last. */
  via?: NodePath[]
}

export class Mutations {
  constructor(private definitions: Definitions) {}

  #effectsAt = (path: NodePath): Effects => valuesIn(this.definitions.sources, path).effects

  /** @param starts Expressions that give the object, or patterns that take it. */
  follow(starts: Iterable<NodePath>): Flow {
    const isPattern = ({ parent, parentPath }: NodePath): boolean =>
      t.isPattern(parent) || t.isPattern(parentPath!.parent)
    return this.#follow(
      [...starts].flatMap((path): Holder[] =>
        isPattern(path)
          ? bindingsIn(path).map((named) => ({ named, isPart: !valueAt(path).isIdentifier() }))
          : [{ named: { path, scope: path.scope, referencePaths: [path] } }],
      ),
    )
  }

  /** Follows a state from the updaters that are given to its setter, which `starts` give or take. */
  followUpdaters = (starts: Iterable<NodePath>): Flow =>
    this.#follow(this.#givenTo(this.follow(starts).calls).map((named) => ({ named })))

  followVariable = (named: Binding, staysInFile?: boolean): Flow =>
    this.#follow([{ named }], undefined, staysInFile)

  /** Whether a module's variable is assigned or mutated, there or by an importer, once modules have loaded. */
  changes = remember((binding: Binding): boolean => {
    if (binding.constantViolations.some((write) => write.getFunctionParent())) return true
    const { node } = binding.path
    const init = t.isVariableDeclarator(node) && node.init && unwrap(node.init)
    const isObject = init && (isLiteral(init) || t.isNewExpression(init))
    if (!isObject && !t.isClassDeclaration(node)) return false
    if (isObject && this.#effectsAt(binding.path).mentionsIn(init).writesThis) return true
    // `api.set(…)` is no `Map#set`.
    const methods =
      isObject && t.isObjectExpression(init)
        ? init.properties.flatMap((item) => (t.isObjectMember(item) && keyOf(item)) || [])
        : []
    const isLate = ({ path, effect, keys }: Use): boolean =>
      !!path.getFunctionParent() &&
      !(effect === 'mutate' && keys.length === 1 && methods.includes(keys[0]!))
    const holders = [binding, ...this.#importsOf(binding)].map((named) => ({ named }))
    return !!this.#follow(holders, isLate, true).mutation
  })

  #importsOf(binding: Binding): Binding[] {
    const { project, sources } = this.definitions
    const exports = exportNamesOf(binding).map((name) => [fileOf(binding.path), name] as const)
    const seen = new Set<string>()
    const found: Binding[] = []
    for (const [file, name] of exports) {
      if (seen.size === seen.add(`${file}\0${name}`).size) continue
      for (const { file: importer, specifier } of project.importersOf(file, name)) {
        const program = sources.programOf(importer)
        for (const { as, path, route } of program
          ? entrancesOf(program, { specifier, name })
          : []) {
          if (typeof as === 'object') exports.push([importer, as.exported])
          else if (as === 'binding' && route.length === 0) found.push(...bindingsIn(path))
        }
      }
    }
    return found
  }

  /** @param staysInFile It does not follow props and arguments: a constant goes to a great many places. */
  #follow(queue: Holder[], counts: (use: Use) => boolean = () => true, staysInFile = false): Flow {
    const seen = new Map<Named, Set<string>>()
    const holders = (onlyInElements?: boolean): FunctionPath[] =>
      [...seen.keys()]
        .filter(({ referencePaths }) => !onlyInElements || referencePaths.some(isShown))
        .flatMap(({ path }) => readerAt(path) ?? [])
    const flow: Flow = { holders, properties: new Set(), calls: [] }
    for (const { named, isCopy, key, isPart: isInside, via = [] } of queue) {
      const ways = seen.get(named) ?? new Set()
      const way = `${!isCopy} ${!isInside} ${key} ${via.at(-1)?.node.start}`
      if (ways.has(way)) continue
      seen.set(named, ways.add(way))
      if (!staysInFile)
        queue.push(...this.#updatersOf(named).map((named) => ({ named, isPart: isInside })))

      for (const use of this.#effectsAt(named.path).usesOf(named)) {
        if (key !== undefined && use.keys.length > 0 && use.keys[0] !== key) continue
        // What is in a ref is meant to change, and the readers of `current` are found as such.
        if (use.keys.includes('current')) continue
        for (const name of use.keys) if (name) flow.properties.add(name)
        const depth = use.keys.length - (key === undefined ? 0 : 1)
        const copiedAt =
          use.copiedAt === undefined ? (isCopy ? 0 : -1) : use.copiedAt - (use.keys.length - depth)
        if (isChange(use) && depth - 1 > copiedAt && counts(use)) {
          flow.mutation ??= use.path
          flow.isDeep ||= isInside || depth > 1
        }
        if (use.step.kind === 'call' && depth === 0) flow.calls.push(use.step.to)
        if (use.effect === 'hold') continue

        const next: Holder[] =
          depth < 0
            ? this.#propsOf(use.step, key!, isCopy)
            : use.aliases.map(([alias, isPart]) => ({
                named: alias,
                isCopy: depth + Number(isPart) <= copiedAt,
                isPart,
              }))
        if (depth >= 0 && !staysInFile && next.length === 0)
          next.push(...this.#receiversOf(use.step, depth <= copiedAt, via))
        const isProp = /^props?$/.test(use.step.kind)
        const onward = isProp ? [...via, use.step.to.parentPath!] : via
        for (const holder of next)
          queue.push({ ...holder, isPart: holder.isPart || isInside || depth > 0, via: onward })
      }
    }
    return flow
  }

  /** For a state: the first parameter of its reducer, and of each updater that its setter is given. */
  #updatersOf({ path, identifier, scope }: Named): Binding[] {
    const { node } = path
    if (!t.isVariableDeclarator(node) || !t.isArrayPattern(node.id)) return []
    const [state, setter] = node.id.elements
    const call = inner(path.get('init') as NodePath)
    if (state !== identifier || !call.node || !isCall(call.node)) return []
    const hook = calleeName(call.node)
    const named = hook === 'useState' && t.isIdentifier(setter) && scope.getBinding(setter.name)
    if (hook === 'useReducer') return this.#givenTo([call])
    return named ? this.#givenTo(this.followVariable(named).calls) : []
  }

  /** The first parameter of each function that these calls get first. */
  #givenTo(calls: NodePath[]): Binding[] {
    return calls
      .flatMap((call) => (call.get('arguments') as NodePath[]).slice(0, 1))
      .flatMap((updater) => this.#parametersOf(updater, 0))
      .flatMap(bindingsIn)
  }

  /** `const { line } = props`, and `<Row {...props} />`. */
  #propsOf({ kind, to }: Step, key: string, isCopy?: boolean): Holder[] {
    if (kind === 'bind') return propIn(to, key, isCopy)
    return kind === 'props' ? this.#passedTo(to, key, isCopy) : []
  }

  /** The parameter of the project's function or component that this step leads to. */
  #receiversOf({ kind, from, to, key }: Step, isCopy: boolean, via: NodePath[]): Holder[] {
    if (kind === 'prop') return this.#passedTo(to, key!, isCopy)
    const callee = kind === 'pass' && (to.get('callee') as NodePath)
    if (!callee || (isMember(callee.node) && !t.isIdentifier(callee.node.object))) return []
    return this.#parametersOf(callee, from.key as number, via).flatMap((parameter) =>
      bindingsIn(parameter).map((named) => ({
        named,
        isCopy: isCopy && parameter.isIdentifier(),
        isPart: !parameter.isIdentifier(),
      })),
    )
  }

  #passedTo({ parentPath: opening }: NodePath, key: string, isCopy?: boolean): Holder[] {
    return this.#parametersOf(opening!.get('name') as NodePath, 0).flatMap((props) =>
      propIn(props, key, isCopy),
    )
  }

  /** @param via A callee that is not found may be a prop of the last of these, as `onPick` is. */
  #parametersOf(callee: NodePath, index: number, via: NodePath[] = []): NodePath[] {
    const functions = this.definitions.of(callee).filter((one) => one.kind === 'function')
    const opening = via.at(-1)
    if (functions.length > 0 || !opening)
      return functions.flatMap(({ path }) => path.get('params')[index] ?? [])
    const { node } = callee
    const name = isMember(node) ? keyOf(node) : t.isIdentifier(node) && node.name
    return (opening.get('attributes') as NodePath[]).flatMap((attribute) => {
      const outer = via.slice(0, -1)
      if (!attribute.isJSXAttribute()) return this.#parametersOf(callee, index, outer)
      const { name: given, value } = attribute.node
      return given.name === name && t.isJSXExpressionContainer(value)
        ? this.#parametersOf(pathOf(value.expression), index, outer)
        : []
    })
  }
}

/** It stands in JSX, and not in a handler. */
function isShown(reference: NodePath): boolean {
  const around = reference.findParent(
    ({ node }) => t.isJSX(node) && !t.isJSXExpressionContainer(node),
  )?.node
  return !!around && !(t.isJSXAttribute(around) && isHandlerProp(`${around.name.name}`))
}

const bindingsIn = (pattern: NodePath): Binding[] =>
  Object.keys(t.getBindingIdentifiers(pattern.node)).flatMap(
    (name) => pattern.scope.getBinding(name) ?? [],
  )

/** The variables that get one prop, from a pattern that takes the props. */
function propIn(pattern: NodePath, key: string, isCopy?: boolean): Holder[] {
  const targets = [...stepsIn(pattern.node)].map(([node, steps]) => ({
    variables: bindingsIn(pathOf(node)),
    prop: steps.find((step) => step.key)?.key,
    isPart: steps.at(-1)?.key !== key,
  }))
  const isTaken = targets.some(({ prop }) => prop === key)
  return targets.flatMap(({ variables, prop, isPart }): Holder[] => {
    if (prop === key) return variables.map((named) => ({ named, isCopy, isPart }))
    return prop || isTaken ? [] : variables.map((named) => ({ named, key, isCopy }))
  })
}
