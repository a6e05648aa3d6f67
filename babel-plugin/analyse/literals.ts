/** Reads an object or array literal in the order that JavaScript builds it: later keys win. */
import * as t from '@babel/types'
import { SourceError } from '../errors'
import { keyOf, lineOf, unwrap } from '../syntax'

import { ANY_KEY, type Uses } from './literal-uses'
import type { OriginOf } from './origin'
import { type Site, canBeNamed } from './site'
import type { Capture, Members, Rule, Verdict } from './types'
import { decide, originAt, shapeFrom, unknownValue } from './values'
import { byIdentity, chainsOf, demoted, either, group, unsure, volatile } from './verdicts'

export interface Shape {
  isArray: boolean
  members: Members
  /** For the keys that cannot be known at compile time, if there may be any. */
  others?: Verdict
  /** A copy of it would not do: it has accessors, or other code holds it. */
  mustBeItself: boolean
  /** How many spreads, computed keys and escapes have brought unknown keys. */
  unknowns: number
}

/** Named literals can share parts, and opening them all could take exponential time. */
const MAX_DEPTH = 16
const MAX_OPENINGS = 4
/** Each unknown revisits every key. Past this many, they are applied together at the end. */
const MAX_UNKNOWNS = 8

export function shapeOf(outer: Site, { node, binding }: OriginOf<'literal'>): Shape | undefined {
  const openings = (outer.opened.get(node) ?? 0) + 1
  if (outer.depth >= MAX_DEPTH || openings > MAX_OPENINGS) return
  if (node.type === 'ObjectExpression' && node.properties.some(setsPrototype)) return
  outer.opened.set(node, openings)

  const site = { ...outer, depth: outer.depth + 1 }
  const isArray = node.type === 'ArrayExpression'
  const shape: Shape = { isArray, members: new Map(), mustBeItself: false, unknowns: 0 }
  if (isArray) addElements(site, node, shape)
  else node.properties.forEach((property) => addProperty(site, property, shape))

  if (binding) {
    const uses = site.around.literals.usesOf(binding, node)
    applyUses(site, uses, shape, `\`${binding.identifier.name}\``)
  }
  if (shape.unknowns > MAX_UNKNOWNS) weakenKeys(shape, shape.others!, 'one of many unknown keys')
  return shape
}

/** A literal inside the result changes when one of its members does. */
export function nestedLiteral(site: Site, origin: OriginOf<'literal'>): Verdict | undefined {
  const shape = shapeOf(site, origin)
  if (!shape) return
  const { members, others, mustBeItself } = shape
  if (!mustBeItself && (!others || others.rule.type === 'identity')) return group(members)
  return either(others, group(members), `${origin.what} that cannot be copied`)
}

const setsPrototype = (property: t.ObjectExpression['properties'][number]): boolean =>
  t.isObjectProperty(property, { computed: false, shorthand: false }) &&
  keyOf(property) === '__proto__'

function addElements(site: Site, { elements }: t.ArrayExpression, shape: Shape): void {
  elements.forEach((element, index) => {
    if (!element) return
    const value = element.type === 'SpreadElement' ? element.argument : element
    const verdict = decide(site, originAt(site, value, element))
    if (value === element && !shape.others)
      shape.members.set(String(index), { ...verdict, place: element })
    else shape.others = either(shape.others, verdict, `after a spread on line ${lineOf(element)}`)
  })
}

function addProperty(
  site: Site,
  property: t.ObjectExpression['properties'][number],
  shape: Shape,
): void {
  if (property.type === 'SpreadElement') return addSpread(site, property, shape)
  const key = keyOf(property)
  const isAccessor = property.type === 'ObjectMethod' && property.kind !== 'method'
  shape.mustBeItself ||= isAccessor
  if (isAccessor && property.kind === 'set' && key !== undefined) {
    const before = shape.members.get(key)
    shape.members.set(key, before ? unsure(before, 'an accessor') : byIdentity('an accessor'))
    return
  }

  const verdict = isAccessor
    ? getter(site, property)
    : decide(
        site,
        originAt(site, 'value' in property ? property.value : property, property, property.key),
      )
  if (key !== undefined) shape.members.set(key, { ...verdict, place: property })
  else addUnknownKeys(shape, verdict, `a computed key on line ${lineOf(property)}`)
}

/** The runtime calls it with each render of the provider, and tracks what it gives. */
function getter(site: Site, property: t.ObjectMethod): Verdict {
  const what = `a getter on line ${lineOf(property)}`
  const mark = site.around.marks.take(property)
  if (mark) return decide(site, site.origins.marked({ type: 'value', from: [], what }, mark))
  const facts = site.dependencies.ofCode(property)
  // Through `this` it can hand out any other member, a volatile one included.
  const hidden = facts.get('opaque') ?? facts.get('volatile')
  return hidden
    ? volatile(chainsOf(hidden))
    : unknownValue(site, { type: 'value', from: [property], what })
}

function addSpread(site: Site, spread: t.SpreadElement, shape: Shape): void {
  const cause = `a spread on line ${lineOf(spread)}`
  const origin = originAt(site, spread.argument, spread)
  if (origin.type === 'method') throw new SourceError('METHOD_NOT_A_FUNCTION', spread, cause)
  const inner = shapeFrom(site, origin)
  if (!inner) return addUnknownKeys(shape, decide(site, origin), cause, nameOf(site, spread))

  if (inner.others) addUnknownKeys(shape, inner.others, cause)
  for (const [key, verdict] of inner.members) {
    // Where other code has had it, a key may be gone, and an earlier one show through.
    const before = inner.others && shape.members.get(key)
    shape.members.set(key, before ? either(before, verdict, cause) : verdict)
  }
}

/** The spread's variable, if the `return` can read the same object from it. */
function nameOf(site: Site, { argument }: t.SpreadElement): string | undefined {
  const { variables, mutations } = site.around
  const binding = variables.of(unwrap(argument))
  const isUnchanged = binding && !variables.writesTo(binding).length && !mutations.of(binding)
  return isUnchanged && !site.listed && canBeNamed(site, binding)
    ? binding.identifier.name
    : undefined
}

/**
 * Keys that are not known may replace any key so far. `{ reset, ...rest }` keeps `reset` steady
 * all the same, by counting `rest?.reset` among its captures.
 */
function addUnknownKeys(shape: Shape, verdict: Verdict, cause: string, variable?: string): void {
  const unknown = unsure(verdict, cause)
  shape.others = either(shape.others, unknown, cause)
  if (++shape.unknowns <= MAX_UNKNOWNS) weakenKeys(shape, unknown, cause, variable)
}

function weakenKeys(shape: Shape, unknown: Verdict, cause: string, variable?: string): void {
  const replaceable = `${cause} may replace it`
  for (const [key, member] of shape.members) {
    const isPlain = member.kind === 'tracked' && member.rule.type === 'identity'
    if (isPlain && unknown.rule.type === 'identity') continue
    const rule = variable && ruleWithSpread(member.rule, unknown.rule, { variable, key })
    const weakened = rule
      ? { ...demoted(member, replaceable), rule }
      : either(member, unknown, replaceable)
    shape.members.set(
      key,
      rule || member.kind === 'volatile' ? weakened : { ...weakened, chains: [[replaceable]] },
    )
  }
}

/** A rule that serves for a closure, and for whatever function the spread puts in its place. */
function ruleWithSpread(own: Rule, spread: Rule, replacement: Capture): Rule | undefined {
  if (own.type !== 'closure') return
  const captures = [...own.captures, replacement]
  if (spread.type === 'identity') return { ...own, captures }
  if (spread.type !== 'wrapper' || spread.readsRefs === 'any') return
  const readsRefs = own.readsRefs || !!spread.readsRefs
  return {
    type: 'closure',
    captures: [...captures, ...spread.captures],
    readsRefs,
    isWrapped: true,
  }
}

function applyUses(site: Site, uses: Uses, shape: Shape, name: string): void {
  const { members } = shape
  for (const { key, assignment, statement, certain } of uses.writes) {
    const verdict = decide(site, originAt(site, assignment.right, statement))
    const cause = `${name} is changed on line ${lineOf(assignment)}`
    const hasRun = certain && assignment.start! < site.exit.node.start! && site.depth === 1
    members.set(key, hasRun ? verdict : either(members.get(key), verdict, cause))
  }

  for (const escape of uses.escapes) {
    const what = `${name} may be changed on line ${lineOf(escape)}`
    addUnknownKeys(shape, unknownValue(site, { type: 'value', from: [escape], what }), what)
  }
  shape.mustBeItself ||= uses.escapes.size > 0 || uses.isHeldTwice

  const has = (keys: Set<string>, key: string): boolean => keys.has(key) || keys.has(ANY_KEY)
  for (const [key, verdict] of members) {
    // Code that is handed a nested literal may change it, or compare it with what readers get.
    if (has(uses.changed, key) || (verdict.rule.type === 'group' && has(uses.read, key))) {
      members.set(key, unsure(verdict, `other code uses ${name}`))
    }
  }
  // A key may have been deleted, and one from before a spread of this literal may show through.
  if (uses.changed.size > 0) shape.others ??= byIdentity(`other code changes ${name}`)
}
