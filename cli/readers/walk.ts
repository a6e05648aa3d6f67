/**
 * Joins the plugin's steps across files. It follows a value forwards until each way ends in a render,
 * an effect, a handler or code that is not followed.
 *
 *     const { add: put } = useCart()       useCart → the result → `add`
 *     const buy = () => put(item)          → a function that calls `add`
 *     return <button onClick={buy} />      → a handler
 *
 * This file has the work list, and the ways into a variable. What each step does to a trail is in
 * follow.ts, and the ways into another module in imports.ts.
 */
import type { NodePath } from '@babel/core'
import type { Binding } from '@babel/traverse'
import * as t from '@babel/types'
import { hookThatOmits } from '../../babel-plugin/analyse/effects/late'
import { usesThis } from '../../babel-plugin/analyse/effects/summary'
import { type Step, stepsIn } from '../../babel-plugin/analyse/scope/patterns'
import { isMember, keyOf } from '../../babel-plugin/syntax'
import type { Definitions } from '../project/definitions'
import { pathOf } from '../syntax/path'
import { Findings } from './findings'
import { valueAt } from './syntax'
import {
  AWAIT,
  CALL,
  type FunctionPath,
  READ,
  type Readership,
  SELECT,
  type Shared,
  type Trail,
  behind,
  copied,
  isCaller,
  isResult,
  onward,
} from './types'

/** Ends the trail of a value that wraps itself in a loop. */
const MAX_ROUTE = 12

const isIndex = (key: string): boolean => /^\d+(\.|$)/.test(key)

export interface Rules {
  /** Follows a trail out of one expression. */
  follow(walk: Walk, path: NodePath, trail: Trail): void
  /** Follows it to those who import it from the file of `path`. */
  exported(walk: Walk, path: NodePath, name: string, trail: Trail): void
}

export class Walk {
  readonly findings: Findings
  #seen = new Map<object, Set<string>>()
  #numbers = new Map<object | undefined, number>()
  #queue: (() => void)[] = []

  constructor(
    readonly definitions: Definitions,
    readonly shared: Shared,
    private rules: Rules,
  ) {
    this.findings = new Findings(shared)
  }

  isFunction = (trail: Trail): boolean =>
    trail.route.length === 0 &&
    (isCaller(trail) || (!trail.end && this.shared.functions.includes(trail.key)))

  /** Follows all that was started. A queue, so that a long chain of aliases needs no deep stack. */
  finish(): Readership {
    for (let next; (next = this.#queue.pop());) next()
    return this.findings.sorted()
  }

  /** The expression has the trail's value. */
  value(path: NodePath, trail: Trail): void {
    if (!this.#isNew(path.node, trail)) return
    if (trail.route.length > MAX_ROUTE) this.findings.escape(path, trail, 'wraps % too deeply')
    else this.#queue.push(() => this.rules.follow(this, path, trail))
  }

  /** The file of `path` exports the trail's value. */
  exported(path: NodePath, name: string, trail: Trail): void {
    if (this.#isNew(path.hub, trail, name))
      this.#queue.push(() => this.rules.exported(this, path, name, trail))
  }

  /** The pattern is given the trail's value. */
  bind(pattern: NodePath, trail: Trail): void {
    for (const [target, steps] of stepsIn(pattern.node)) {
      const last = steps.reduce<Trail | void>((next, step) => next && this.#part(step, next), trail)
      if (last) this.#store(pathOf(target), last)
    }
  }

  /** The function is the trail's value. */
  function(fn: FunctionPath, trail: Trail): void {
    const { node } = fn
    if (node.generator) return this.findings.escape(fn, trail, 'uses % in a generator')
    if (t.isObjectMethod(node, { kind: 'method' }))
      return this.hold(fn, fn.parentPath, keyOf(node), trail)
    if (t.isMethod(node)) return this.findings.escape(fn, trail, 'uses % in a class or an accessor')
    if ('id' in node && node.id) {
      // A declaration's name belongs to the scope around it, where no parameter hides it.
      const { scope } = fn.isDeclaration() ? fn.parentPath : fn
      const binding = scope.getBinding(node.id.name)
      if (binding) this.#variable(binding, trail)
    }
    if (!fn.isDeclaration() || fn.parentPath.isExportDefaultDeclaration()) this.value(fn, trail)
  }

  /** The function's parameter is given the trail's value. */
  enter(fn: NodePath, trail: Trail, index = 0): void {
    if (!fn.isFunction())
      return this.findings.escape(fn, trail, 'passes % to a function that is not inline')
    const parameter = fn.get('params').find((one, at) => at === index || one.isRestElement())
    if (parameter?.isRestElement())
      this.findings.escape(parameter, trail, 'takes % among its arguments')
    else if (parameter) this.bind(parameter, trail)
  }

  /** The object literal holds the trail's value under this name. */
  hold(at: NodePath, object: NodePath, name: string | undefined, trail: Trail): void {
    if (name === undefined || usesThis(object.node)) {
      this.findings.escape(at, trail, 'puts % in an object that is not followed')
    } else this.value(object, behind(trail, name))
  }

  /** The trail of one property of the value, if that leads anywhere. */
  member(at: NodePath, name: string | undefined, trail: Trail): Trail | void {
    const { route, key, end } = trail
    if (name === undefined)
      return this.findings.escape(at, trail, 'reads a computed key of %', null)
    const [step] = route
    const taken = (next: Trail): Trail => (this.findings.take(at, next), next)
    if (step === name) return taken(onward(trail))

    let holdsAll: boolean
    if (step === READ) holdsAll = !['Provider', 'displayName'].includes(name)
    else if (step === CALL || step === SELECT) holdsAll = name in Function.prototype
    else if (step !== undefined) holdsAll = step === AWAIT || (isIndex(step) && name in [])
    else if (this.isFunction(trail)) holdsAll = true
    else if (end === 'data' || end === 'read') return
    else {
      if (!key) this.findings.read(at, trail, name)
      const prefix = key && `${key}.`
      const inner = this.shared.functions
        .filter((known) => known.startsWith(prefix))
        .map((known) => known.slice(prefix.length))
      if (inner.some((known) => known === name || known.startsWith(`${name}.`)))
        return taken({ ...trail, key: prefix + name, end: undefined })
      // `result.map(…)` reaches every slot of a tuple.
      holdsAll = inner.some(isIndex) && name in []
      if (!holdsAll && !key) return taken({ ...trail, key: name, end: 'data' })
    }
    if (holdsAll) this.findings.escape(at, trail, `reads \`${name}\` of %`, null)
  }

  #variable(binding: Binding, trail: Trail): void {
    for (const reference of binding.referencePaths) {
      if (reference.isExportDefaultDeclaration()) this.exported(reference, 'default', trail)
      else if (!reference.isExportNamedDeclaration()) {
        const omittedBy =
          trail.end === 'data' ? undefined : (hookThatOmits(reference, binding) ?? trail.omittedBy)
        this.value(reference, { ...trail, omittedBy })
      } else if (reference.parentPath.isProgram())
        this.exported(reference, binding.identifier.name, trail)
      else this.findings.use(reference, trail, 'doubt', 'exports % from a namespace')
    }
  }

  /** The trail of what one level of a pattern takes. */
  #part({ node, key }: Step, trail: Trail): Trail | void {
    const path = pathOf(node)
    if (path.isAssignmentPattern()) return trail
    if (!path.isRestElement()) return this.member(valueAt(path), key, trail)
    if (!t.isObjectPattern(path.parent))
      return this.findings.escape(path, trail, 'takes the rest of %', null)
    const [wanted] = trail.route
    if (wanted && path.parent.properties.some((one) => 'key' in one && keyOf(one) === wanted))
      return
    if (isResult(trail)) this.findings.read(path, trail)
    return copied(trail)
  }

  #store(target: NodePath, trail: Trail): void {
    const { node, scope } = target
    const binding = t.isIdentifier(node) && scope.getBinding(node.name)
    if (binding) this.#variable(binding, trail)
    else if (isMember(node) && keyOf(node) === 'current')
      this.findings.use(target, trail, 'ref', 'keeps % in a ref')
    else
      this.findings.escape(target, trail, t.isIdentifier(node) ? 'keeps % in a global' : 'stores %')
  }

  /** Whether the trail comes to this place for the first time. */
  #isNew(place: object, trail: Trail, name = ''): boolean {
    const { reader, unresolved, key, end, isUntracked, through, omittedBy, route } = trail
    const numbers = [reader, unresolved].map((object) => {
      if (!this.#numbers.has(object)) this.#numbers.set(object, this.#numbers.size)
      return this.#numbers.get(object)
    })
    const id = [name, numbers, key, end, !isUntracked, through, omittedBy, route].join('\0')
    const seen = this.#seen.get(place) ?? new Set()
    return !seen.has(id) && !!this.#seen.set(place, seen.add(id))
  }
}
