/**
 * Decides when a prop has changed. It starts from the verdict that the same value would get as a key
 * of a hook's result. But nothing is copied here, and only a method gets a stand-in: an unchanged
 * element is the old one, with the old closures and literals in it.
 */
import type { NodePath } from '@babel/core'
import type { Binding } from '@babel/traverse'
import * as t from '@babel/types'
import { isEventProp } from '../../known/react'
import { calleeName, isCall, isLiteral, unwrap } from '../../syntax'
import { isChange } from '../effects'
import { type WrittenElement, type WrittenProp, isListed, usesOf } from '../effects/elements'
import { type Step, stepFrom } from '../effects/steps'
import { timeOf } from '../effects/timing'
import { givesCopy, givesElement } from '../scope/built-ins'
import { isInModule, ownerOf } from '../scope/variables'
import type { Value } from '../solve/value'
import type { Kind, PropRule, Rule, Verdict } from '../types'
import { decide } from './keys'
import { type Site, canBeNamed, valueAt } from './site'

export interface PropVerdict {
  kind: Kind
  /** Absent for the default: by its identity, and changed if it is a live object. */
  rule?: PropRule
  /** It is certain to differ in each render, so its element need not be compared. */
  isAlwaysNew?: boolean
  why: string
  /** The component writes this function, so `@method` may spare its element. */
  isFunction: boolean
  isMarked: boolean
}

export interface Surroundings {
  element: WrittenElement
  /** The component has `@method`. */
  marksHandlers: boolean
  /** See `Elements#isIdentified`. */
  isIdentified: boolean
  /** A later spread may replace the prop. */
  isBeforeSpread: boolean
}

const CONTROLLED = /^(input|select|textarea) (value|checked)$/

export function decideProp(site: Site, prop: WrittenProp, around: Surroundings): PropVerdict {
  const { element, marksHandlers, isIdentified, isBeforeSpread } = around
  const { name = '', node } = prop
  const value = valueAt(site, prop.value, node)
  const unmarked = site.values.of(prop.value)
  const isWritten = isWrittenFunction(site, prop.value)
  const isMemoised = unmarked.type === 'memo' && !!site.values.functionOf(unmarked)
  const isHandler = isEventProp(name) && (element.isDom || marksHandlers)
  const isMarked = !!value.mark || (isHandler && !element.isDom)
  const canWrap = name !== 'ref' && isIdentified && !isBeforeSpread
  const common = { isFunction: (isWritten || isMemoised) && canWrap, isMarked }
  const changed = (why: string): PropVerdict => ({
    ...common,
    kind: 'volatile',
    isAlwaysNew: true,
    why,
  })

  if (value.mark === 'volatile') return changed(value.what)
  if (element.isDom && CONTROLLED.test(`${element.name} ${name}`))
    return changed('React writes it to a controlled field in each render')
  if (name === 'ref') {
    return isWritten
      ? changed('React calls a new ref callback in each render')
      : { ...common, kind: 'tracked', rule: { type: 'identity' }, why: 'compared by its identity' }
  }

  let obstacle = ''
  if (name && (value.mark || isHandler)) {
    const mayWrap = isMemoised ? marksHandlers && isMereHandler(unmarked) : isWritten
    if (!mayWrap && !value.mark) {
      const why = 'a handler that the component memoised or was given, compared by its identity'
      return { ...common, kind: 'tracked', rule: { type: 'identity' }, why }
    }
    const why = value.mark ? value.what : `a handler${element.isDom ? ' of a DOM element' : ''}`
    if (isBeforeSpread) obstacle = 'a later spread may replace it'
    else if (!isIdentified) obstacle = 'it is in a `useCallback`, or in a list without keys'
    else return { ...common, kind: 'method', rule: { type: 'method' }, why }
  }

  const verdict = decide(site, unmarked)
  let rule = toPropRule(site, verdict, prop.value)
  if (isBeforeSpread && rule?.type !== 'volatile') rule = undefined
  const cause = verdict.chains.map((chain) => chain.join(' → ')).join('; ')
  const why = obstacle ? `${cause} (no method, since ${obstacle})` : cause
  if (isWritten && rule?.type !== 'closure') {
    const note =
      verdict.rule.type === 'closure' || 'level' in verdict.rule ? verdict.rule.level : ''
    const reason = `${why} (${note ? 'impure' : 'its captures cannot be compared here'}, so it is new in each render)`
    return {
      ...changed(reason),
      isAlwaysNew:
        !isBeforeSpread && unmarked.node === unwrap(prop.value) && t.isFunction(unmarked.node),
    }
  }
  // The runtime has no rule for the props of a spread.
  if (name ? rule?.type === 'volatile' && !rule.unlessData : holdsVolatile(rule)) {
    return { ...changed(`${why} (it may change in place)`), rule, isAlwaysNew: !name }
  }
  if (!rule && !isBeforeSpread && name && !element.isDom && isComputed(site, unmarked))
    rule = { type: 'computed' }
  const note = isByContents(rule) ? ' (compared by its contents)' : ''
  return { ...common, kind: 'tracked', rule, why: why + note }
}

const holdsVolatile = (rule?: PropRule): boolean =>
  rule?.type === 'members'
    ? [...rule.members.values()].some(holdsVolatile)
    : rule?.type === 'volatile'

export const isByContents = (rule?: PropRule): boolean =>
  rule?.type === 'members' || rule?.type === 'contents'

/** A memoised function that can change, and whose identity no child can learn by another way. */
function isMereHandler({ isSteady, binding }: Value): boolean {
  const isHarmless = (step: Step): boolean =>
    step.kind === 'call' || step.kind === 'list' || timeOf(step) === 'handler'
  return !isSteady && !!binding?.referencePaths.map(stepFrom).every(isHarmless)
}

/** What a call in this render gives, or an item of a list that it builds. Nobody has chosen its identity. */
function isComputed(site: Site, { type, level, isSteady, binding, from = [] }: Value): boolean {
  if (level || isSteady || from.length === 0) return false
  const isItem = binding?.kind === 'param'
  if (!isItem && type !== 'computed') return false
  const calls = isItem ? from.flatMap((list) => site.values.of(list).from ?? list) : from
  return calls.every((node) => {
    const call = unwrap(node)
    if (!isCall(call) || givesCopy(calleeName(call)) || givesElement(calleeName(call))) return false
    const made = site.values.of(call)
    return made.type === 'computed' && !made.level
  })
}

/** A closure that this render makes, or a choice between such closures and constants. */
function isWrittenFunction(site: Site, expression: t.Node): boolean {
  const node = unwrap(expression)
  const arms = t.isConditionalExpression(node)
    ? [node.consequent, node.alternate]
    : t.isLogicalExpression(node, { operator: '&&' })
      ? [node.right]
      : t.isLogicalExpression(node)
        ? [node.left, node.right]
        : undefined
  if (arms) {
    const functions = arms.filter((arm) => site.values.of(arm).type !== 'primitive')
    return functions.length > 0 && functions.every((arm) => isWrittenFunction(site, arm))
  }
  const { type, node: code, isSteady } = site.values.of(node)
  if (type !== 'function' || !code || isSteady) return false
  return t.isFunction(code) || t.isCallExpression(code) || isWrittenFunction(site, code)
}

/** @param written The expression that gives the value, where that is known. */
function toPropRule(site: Site, verdict: Verdict, written?: t.Node): PropRule | undefined {
  const { rule, value } = verdict
  const { binding, type, isSteady } = value ?? {}
  // A child that reads `ref.current` in its render reads outside React, and takes `@volatile`.
  if (type === 'ref') return { type: 'identity' }
  if (binding && !isInModule(binding) && !isSettled(site, binding)) return { type: 'volatile' }

  switch (rule.type) {
    case 'closure': {
      if (verdict.isMarked || rule.replacements || (rule.level && !rule.unlessData)) return
      const bindingOf = (name: string): Binding => site.exit.scope.getBinding(name)!
      const captures = rule.captures.filter((capture) => 'variable' in capture)
      const names = [...captures.map(({ variable }) => variable), ...(rule.unlessData ?? [])]
      if (!names.every((name) => isSettled(site, bindingOf(name)))) return
      const changing = captures.filter(
        ({ variable }) => !isConstant(site, site.values.ofVariable(bindingOf(variable))),
      )
      const read = [...changing.map(({ variable }) => variable), ...(rule.unlessData ?? [])]
      if (!read.every((name) => isListed(site.exit, name))) return
      return { type: 'closure', captures: changing, unlessData: rule.unlessData }
    }
    case 'rebuilt':
      return { type: 'contents', limit: rule.limit }
    case 'group': {
      if (type === 'memo' || isSteady) return isImpure(rule) ? { type: 'volatile' } : undefined
      if (rule.others && isImpure(rule.others)) return { type: 'volatile' }
      if (binding && value!.rebuilt === undefined) return
      if (rule.others) {
        const isSafe = !isImpure(rule) && value?.rebuilt !== undefined
        return isSafe ? { type: 'contents', limit: value.rebuilt! } : undefined
      }
      // Other code can hold the parts of a named literal, and compare them with what a child hands back.
      const isInline = !!written && isLiteral(unwrap(written))
      const members = new Map<string, PropRule>()
      for (const [key, member] of rule.members) {
        const { place } = member
        const inner = toPropRule(site, member, t.isObjectProperty(place) ? place.value : place)
        if (inner && (isInline || !isByContents(inner))) members.set(key, inner)
      }
      return { type: 'members', members }
    }
    case 'identity': {
      const isCode = !!value && !!site.values.functionOf(value)
      if (!rule.level) return type === 'memo' ? { type: 'identity' } : undefined
      if (!isCode) return /^(mutable|volatile)$/.test(rule.level) ? { type: 'volatile' } : undefined
      const canCheck = rule.unlessData?.every((name) => {
        const named = site.exit.scope.getBinding(name)
        return named && isSettled(site, named) && isListed(site.exit, name)
      })
      return { type: 'volatile', unlessData: canCheck ? rule.unlessData : undefined }
    }
  }
}

/** Whether the file shows that something under this rule can change behind its identity. */
function isImpure(rule: Rule): boolean {
  if (rule.type !== 'group') return !!rule.level && rule.level !== 'foreign'
  return [...rule.members.values()].some((member) => isImpure(member.rule))
}

/** `const none = { id: -1, offset: { x: 0 } }` is as good in one render as in the next. */
function isConstant({ solver }: Site, { type, node, rebuilt, from }: Value): boolean {
  if (type !== 'literal' || rebuilt === undefined || from!.length > 1) return false
  const facts = solver.ofCode(node!)
  let makesValues = false
  t.traverseFast(node, (part) => void (makesValues ||= /^(Call|New)Expression$/.test(part.type)))
  return !makesValues && [...facts.keys()].every((fact) => fact === 'impure')
}

/** Whether the variable is initialised when the element is made, and keeps that value afterwards. */
function isSettled(site: Site, binding: Binding): boolean {
  const { exit, values } = site
  if (exit.scope.getBinding(binding.identifier.name) !== binding) return true
  if (!canBeNamed(site, binding)) return false
  const owner = ownerOf(binding.scope)
  if (exit.getFunctionParent()!.node === owner) return true
  // A callback or a helper runs many times, and a function declaration may run above its own line.
  const start = firstRunOf(exit, owner, new Set())
  const changes = values.effects.usesOfObject(binding).filter(isChange)
  const writes = [...values.names.variables.writesTo(binding), ...changes.map(({ path }) => path)]
  return [binding.path, ...writes].every(({ node }) => node.end! <= start)
}

/** The earliest place in `owner` from which this code can run. */
function firstRunOf(path: NodePath, owner: t.Node | undefined, seen: Set<t.Node>): number {
  const fn = path.getFunctionParent()
  if (!fn || fn.node === owner) return path.node.start!
  if (seen.has(fn.node)) return Infinity
  seen.add(fn.node)
  return Math.min(...usesOf(fn).map((use) => firstRunOf(use, owner, seen)))
}
