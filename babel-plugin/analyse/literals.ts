/** Reads an object or array literal in the order that JavaScript builds it: later keys win. */
import * as t from '@babel/types'
import { SourceError } from '../errors'
import { keyOf, lineOf, unwrap } from '../syntax'
import { ANY_KEY, type LiteralUses, usesOfLiteral } from './literal-uses'
import type { Origin } from './origins'
import type { Members, Verdict } from './types'
import { type Site, canBeNamed, decide, originAt, shapeFrom, unknownValue } from './values'
import { byIdentity, chainsOf, either, group, unsure, volatile } from './verdicts'

type LiteralOrigin = Extract<Origin, { type: 'literal' }>

export interface Shape {
  isArray: boolean
  members: Members
  /** For the keys that cannot be known at compile time, if there may be any. */
  others?: Verdict
  /** A copy of it would not do: it has accessors, or other code holds it. */
  mustBeItself: boolean
}

/** Named literals can share parts, and opening them all could take exponential time. */
const MAX_DEPTH = 16
const MAX_OPENINGS = 4

export function shapeOf(outer: Site, { node, binding }: LiteralOrigin): Shape | undefined {
  const openings = (outer.opened.get(node) ?? 0) + 1
  if (outer.depth >= MAX_DEPTH || openings > MAX_OPENINGS) return
  if (node.type === 'ObjectExpression' && node.properties.some(setsPrototype)) return
  outer.opened.set(node, openings)

  const site = { ...outer, depth: outer.depth + 1 }
  const isArray = node.type === 'ArrayExpression'
  const shape: Shape = { isArray, members: new Map(), mustBeItself: false }
  if (isArray) addElements(site, node, shape)
  else node.properties.forEach((property) => addProperty(site, property, shape))

  if (binding) {
    const uses = usesOfLiteral(binding, site.around)
    applyUses(site, uses, shape, `\`${binding.identifier.name}\``)
    shape.mustBeItself ||= uses.inClosure && !!site.around.variables.mutationOf(binding)
  }
  return shape
}

/** A literal inside the result changes when one of its members does. */
export function nestedLiteral(site: Site, origin: LiteralOrigin): Verdict | undefined {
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
    if (value === element && !shape.others) shape.members.set(String(index), verdict)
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
  if (key !== undefined) shape.members.set(key, verdict)
  else addUnknownKeys(shape, verdict, `a computed key on line ${lineOf(property)}`)
}

/** The runtime calls it with each render of the provider, and tracks what it gives. */
function getter(site: Site, property: t.ObjectMethod): Verdict {
  const what = `a getter on line ${lineOf(property)}`
  const mark = site.around.marks.take(property)
  if (mark) return decide(site, site.origins.marked({ type: 'constant', what }, mark))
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
  const { variables } = site.around
  const binding = variables.of(unwrap(argument))
  const isUnchanged =
    binding && !variables.writesTo(binding).length && !variables.mutationOf(binding)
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
  for (const [key, member] of shape.members) {
    const { rule } = member
    if (variable && rule.type === 'closure' && unknown.rule.type === 'identity') {
      shape.members.set(key, {
        ...member,
        kind: 'tracked',
        rule: { ...rule, captures: [...rule.captures, { variable, key }] },
        note: `${cause} may replace it`,
      })
    } else shape.members.set(key, either(member, unknown, `${cause} may replace it`))
  }
  shape.others = either(shape.others, unknown, cause)
}

function applyUses(site: Site, uses: LiteralUses, shape: Shape, name: string): void {
  const { members } = shape
  const writes = uses.writes.toSorted((a, b) => a.assignment.start! - b.assignment.start!)
  for (const { key, assignment, statement, certain } of writes) {
    const verdict = decide(site, originAt(site, assignment.right, statement))
    const cause = `${name} is changed on line ${lineOf(assignment)}`
    const hasRun = certain && assignment.start! < site.exit.node.start! && site.depth === 1
    members.set(key, hasRun ? verdict : either(members.get(key), verdict, cause))
  }

  for (const escape of uses.escapes) {
    const what = `${name} may be changed on line ${lineOf(escape)}`
    addUnknownKeys(shape, unknownValue(site, { type: 'value', from: [escape], what }), what)
    shape.mustBeItself = true
  }
  const all = uses.inClosure || uses.touched.has(ANY_KEY)
  for (const [key, verdict] of members) {
    if (all || uses.touched.has(key)) members.set(key, unsure(verdict, `other code uses ${name}`))
  }
  // A key that is deleted, or added in a closure, is one that we do not know.
  if (all || uses.touched.size > 0) shape.others ??= byIdentity(`other code uses ${name}`)
}
