/** Reads an object or array literal in the order that JavaScript builds it: later keys win. */
import type { Binding } from '@babel/traverse'
import * as t from '@babel/types'
import { SourceError } from '../../errors'
import { isHookName, keyOf, lineOf, unwrap } from '../../syntax'
import { isItself } from '../effects'
import { isCapitalised } from '../scope/built-ins'
import { isAccessor } from '../solve/expressions'
import { type Value, type ValueOf, at, computed } from '../solve/value'
import type { Members, Verdict } from '../types'
import { type Site, canBeNamed, insideMemo, valueAt } from './site'
import { byIdentity, chainsOf, demoted, either, isPlain, levelOf, unsure } from './verdicts'

export interface Shape {
  isArray: boolean
  members: Members
  /** For the keys that cannot be known at compile time, if there may be any. */
  others?: Verdict
  /** A copy of it would not do: it has accessors, or other code holds it. */
  mustBeItself?: boolean
  /** How many spreads, computed keys and escapes have brought unknown keys. */
  unknowns: number
}

/** Gives the verdict of a member, which may be a literal in its turn. */
type Decide = (site: Site, value: Value) => Verdict

/** Named literals can share parts, and opening them all could take exponential time. */
const MAX_DEPTH = 16
const MAX_OPENINGS = 4
/** Each unknown revisits every key. Past this many, they are applied together at the end. */
const MAX_UNKNOWNS = 8

/** The keys of a literal, also inside a `useMemo` or a choice. */
export function shapeOf(outer: Site, value: Value, decide: Decide): Shape | undefined {
  if (outer.depth >= MAX_DEPTH) return
  const site = { ...outer, depth: outer.depth + 1 }
  const shape =
    value.type === 'literal'
      ? shapeOfLiteral(site, value, decide)
      : value.type === 'memo'
        ? shapeOfChoice(insideMemo(site, value), value.results, decide)
        : value.type === 'other' && value.arms && shapeOfChoice(site, value.arms, decide)
  if (!shape) return
  if (value.binding && value.type !== 'memo') applyUses(site, value.binding, shape, decide)
  if (shape.unknowns > MAX_UNKNOWNS) weakenKeys(shape, shape.others!, 'one of many unknown keys')
  return shape
}

function shapeOfChoice(site: Site, arms: t.Node[], decide: Decide): Shape | undefined {
  const values = arms.map((arm) => valueAt(site, arm)).filter(({ type }) => type !== 'primitive')
  // What a memo keeps of another memo, or of an object that changes itself, is that very object.
  const isOpen = (value: Value): boolean =>
    value.type === 'literal'
      ? !site.values.effects.mentionsIn(value.node).writesThis
      : value.type === 'other' && !!value.arms
  const shapes = values.every(isOpen) ? values.map((value) => shapeOf(site, value, decide)) : []
  const [shape, ...rest] = shapes
  if (!shape || rest.some((other) => other?.isArray !== shape.isArray)) return
  const cause = 'the arms of a choice give different values'
  for (const other of rest as Shape[]) {
    for (const key of new Set([...shape.members.keys(), ...other.members.keys()])) {
      const [a, b] = [shape, other].map(({ members, others }) => members.get(key) ?? others)
      const isSame = a?.source && a.source === b?.source
      shape.members.set(key, isSame ? a : a && b ? either(a, b, cause) : demoted((a ?? b)!, cause))
    }
    if (other.others) shape.others = either(shape.others, other.others, cause)
    shape.mustBeItself ||= other.mustBeItself
  }
  return shape
}

function shapeOfLiteral(
  site: Site,
  { node }: ValueOf<'literal'>,
  decide: Decide,
): Shape | undefined {
  const openings = (site.opened.get(node) ?? 0) + 1
  if (openings > MAX_OPENINGS || ('properties' in node && node.properties.some(setsPrototype)))
    return
  site.opened.set(node, openings)

  const shape: Shape = { isArray: 'elements' in node, members: new Map(), unknowns: 0 }
  if ('properties' in node) {
    for (const item of node.properties) {
      if (item.type === 'SpreadElement') addSpread(site, item, shape, decide)
      else addProperty(site, item, shape, decide)
    }
    return shape
  }
  node.elements.forEach((place, index) => {
    if (!place) return
    const value = place.type === 'SpreadElement' ? place.argument : place
    const verdict = decide(site, valueAt(site, value, place))
    if (value === place && !shape.others) shape.members.set(String(index), { ...verdict, place })
    else shape.others = either(shape.others, verdict, at('after a spread', place))
  })
  return shape
}

const setsPrototype = (property: t.Node): boolean =>
  t.isObjectProperty(property, { computed: false, shorthand: false }) &&
  keyOf(property) === '__proto__'

function addProperty(site: Site, place: t.ObjectMember, shape: Shape, decide: Decide): void {
  const key = keyOf(place)
  let verdict: Verdict
  if (isAccessor(place)) {
    shape.mustBeItself = true
    verdict = accessor(site, place, decide)
    if (place.kind === 'set') verdict = either(shape.members.get(key!), verdict, 'an accessor')
  } else {
    const value = valueAt(site, t.isObjectProperty(place) ? place.value : place, place, place.key)
    // A component or a class from elsewhere is told apart by its identity.
    const isType = isCapitalised(key) && value.type === 'other' && value.source === 'import'
    verdict = isType ? byIdentity(value.what) : decide(site, value)
    // The runtime goes by its name to tell a function that it must not call.
    if (verdict.callsHooks && !isHookName(key) && !isCapitalised(key)) {
      verdict = {
        ...byIdentity('it calls a hook, and is not named like one', 'volatile'),
        role: 'function',
      }
    }
  }
  if (key !== undefined) shape.members.set(key, { ...verdict, place })
  else addUnknownKeys(shape, verdict, at('a computed key', place))
}

/** The runtime calls a getter with each render of the provider, and tracks what it gives. */
function accessor(site: Site, property: t.ObjectMethod, decide: Decide): Verdict {
  const value = { ...computed([], at('a getter', property)), maker: property }
  const mark = site.values.names.marks.take(property)
  // Through `this` it can hand out any other member, a volatile one included.
  const opaque = site.solver.ofCode(property).get('opaque')
  if (opaque && !mark) return byIdentity(chainsOf(opaque), 'volatile')
  return decide(site, mark ? site.values.marked(value, mark) : value)
}

function addSpread(site: Site, spread: t.SpreadElement, shape: Shape, decide: Decide): void {
  const cause = at('a spread', spread)
  const value = valueAt(site, spread.argument, spread)
  if (value.type === 'method') throw new SourceError('METHOD_NOT_A_FUNCTION', spread, cause)
  const inner = shapeOf(site, value, decide)
  if (!inner) return addUnknownKeys(shape, decide(site, value), cause, nameOf(site, spread))

  if (inner.others) addUnknownKeys(shape, inner.others, cause)
  const isSure =
    !inner.others &&
    (value.type === 'literal' ||
      (value.type === 'memo' &&
        value.results.length === 1 &&
        site.values.of(value.results[0]!).type === 'literal'))
  for (const [key, verdict] of inner.members) {
    // Where the key may be missing, an earlier one shows through.
    const before = shape.members.get(key) ?? shape.others
    shape.members.set(
      key,
      isSure ? verdict : before ? either(before, verdict, cause) : demoted(verdict, cause),
    )
  }
}

/** The spread's variable, if the result can read the same object from it. */
function nameOf(site: Site, { argument }: t.SpreadElement): string | undefined {
  const { names, effects } = site.values
  const binding = names.variables.of(unwrap(argument))
  if (!binding || site.listed || names.variables.writesTo(binding).length > 0) return
  const isAssigned = effects.usesOfObject(binding).some(({ effect }) => effect === 'assign')
  return !isAssigned && canBeNamed(site, binding) ? binding.identifier.name : undefined
}

/**
 * Keys that are not known may replace any key so far. `{ reset, ...rest }` keeps `reset` steady
 * all the same, by counting `rest?.reset` among its captures.
 */
function addUnknownKeys(shape: Shape, verdict: Verdict, cause: string, variable?: string): void {
  const unknown = {
    ...unsure({ ...verdict, isMarked: false }, cause),
    role: undefined,
    renewal: undefined,
  }
  shape.others = either(shape.others, unknown, cause)
  if (++shape.unknowns <= MAX_UNKNOWNS) weakenKeys(shape, unknown, cause, variable)
}

function weakenKeys({ members }: Shape, unknown: Verdict, cause: string, variable?: string): void {
  const replaceable = `${cause} may replace it`
  const level = levelOf(unknown.rule)
  for (const [key, member] of members) {
    const { rule, kind, isMarked, place, role } = member
    if (isMarked || (kind === 'tracked' && isPlain(rule) && !level)) continue
    if (variable && rule.type === 'closure' && level !== 'mutable' && level !== 'volatile') {
      const captures = [...rule.captures, { variable, key }]
      members.set(key, {
        ...demoted(member, replaceable),
        rule: { type: 'closure', captures, isImpure: rule.isImpure || !!level },
      })
    } else {
      const chains = kind === 'volatile' ? member.chains : [[replaceable]]
      members.set(key, { ...either(member, unknown, replaceable), chains, place, role })
    }
  }
}

/**
 * What happens to a named literal besides being shared.
 *
 *     result.undo = undo                 a write to one key
 *     log(result.state)                  other code may change or compare a member
 *     decorate(result)                   any key may have changed
 */
function applyUses(site: Site, binding: Binding, shape: Shape, decide: Decide): void {
  const { effects } = site.values
  const { members } = shape
  const name = `\`${binding.identifier.name}\``
  const exposed = new Set<string | undefined>()
  shape.mustBeItself ||= effects.hasIdentity(binding)

  const uses = effects
    .usesOfObject(binding)
    .toSorted((a, b) => a.path.node.start! - b.path.node.start!)
  for (const use of uses) {
    const { effect, keys, path, aliases } = use
    const { parent } = path
    const [key] = keys
    const cause = `${name} is changed on line ${lineOf(parent)}`
    const isOwn = keys.length === 1 && use.copiedAt === undefined
    if (effect === 'assign' && isOwn && key !== undefined && t.isAssignmentExpression(parent)) {
      const statement = path.parentPath!.parentPath!
      const verdict = {
        ...decide(site, valueAt(site, parent.right, statement.node)),
        place: parent,
      }
      const isSure = parent.operator === '=' && statement.parent === binding.path.parentPath!.parent
      const hasRun = isSure && parent.start! < site.exit.node.start! && !site.listed
      members.set(key, hasRun ? verdict : either(members.get(key), verdict, cause))
    } else if (
      isItself(use)
        ? effect === 'escape'
        : isOwn && (effect === 'assign' || (effect === 'mutate' && shape.isArray))
    ) {
      const what = `${name} may be changed on line ${lineOf(parent)}`
      addUnknownKeys(shape, decide(site, computed([parent], what)), what)
      shape.mustBeItself = true
    } else if (
      keys.length > 0
        ? !/^(read|call|share)$/.test(effect)
        : effect === 'alias' && aliases.length > 0
    ) {
      exposed.add(key)
    }
  }
  for (const [key, verdict] of members) {
    const isExposed = verdict.rule.type === 'group' && (exposed.has(key) || exposed.has(undefined))
    if (isExposed) members.set(key, unsure(verdict, `other code uses ${name}`))
  }
}
