/** Reads an object or array literal in the order that JavaScript builds it: later keys win. */
import type { Binding } from '@babel/traverse'
import * as t from '@babel/types'
import { SourceError } from '../../errors'
import { isCall, isMember, keyOf, unwrap } from '../../syntax'
import { isItself } from '../effects'
import { isCapitalised } from '../scope/built-ins'
import { type Value, at, computed, isAccessor, itemsOf } from '../solve/value'
import type { Members, Verdict } from '../types'
import { type Site, canBeNamed, insideMemo, valueAt } from './site'
import { demoted, either, isPlain, levelOf, unsure } from './verdicts'

/** Gives the verdict of a member, which may be a literal in its turn. */
type Decide = (site: Site, value: Value) => Verdict

/** Named literals can share parts, and opening them all could take exponential time. */
const MAX_DEPTH = 16
const MAX_OPENINGS = 4
/** Each unknown revisits every key. Past this many, they are applied together at the end. */
const MAX_UNKNOWNS = 8

/** The keys of a literal, also inside a `useMemo` or a choice. */
export function shapeOf(outer: Site, value: Value, decide: Decide): Shape | undefined {
  const { type, node, arms, binding } = value
  if (outer.depth >= MAX_DEPTH || (type !== 'literal' && !arms)) return
  const site = { ...(type === 'memo' ? insideMemo(outer, value) : outer), depth: outer.depth + 1 }
  let shape: Shape | undefined
  if (arms) {
    const values = arms.map((arm) => valueAt(site, arm)).filter((arm) => arm.type !== 'primitive')
    // What a memo keeps of another memo, or of an object that changes itself, is that very object.
    const isOpen = (arm: Value): boolean =>
      arm.type === 'literal'
        ? !site.values.effects.mentionsIn(arm.node!).writesThis
        : arm.type === 'computed'
    const shapes = values.every(isOpen) ? values.map((arm) => shapeOf(site, arm, decide)) : []
    if (!shapes[0] || shapes.some((other) => other?.isArray !== shapes[0]!.isArray)) return
    shape = shapes.reduce((all, other) => all!.join(other!))!
  } else {
    const openings = site.opened.set(node!, (site.opened.get(node!) ?? 0) + 1).get(node!)!
    if (openings > MAX_OPENINGS || itemsOf(node!).some(setsPrototype)) return
    shape = new Shape(site, decide, t.isArrayExpression(node))
    itemsOf(node!).forEach((item, index) => item && shape!.add(item, index))
  }
  if (binding && type !== 'memo') shape.applyUses(binding)
  if (shape.unknowns > MAX_UNKNOWNS) shape.weaken(shape.others!, 'one of many unknown keys')
  return shape
}

/** The keys of what a call gives may hold anything, as those of another hook's result may. */
export const withUnseenKeys = (value: Value): Value =>
  value.type === 'computed' && !value.level && value.from?.some(isCall)
    ? { ...value, level: 'foreign' }
    : value

const setsPrototype = (item: t.Node | null): boolean =>
  t.isObjectProperty(item, { computed: false, shorthand: false }) && keyOf(item) === '__proto__'

class Shape {
  members: Members = new Map()
  /** For the keys that cannot be known at compile time, if there may be any. */
  others?: Verdict
  /** A copy of it would not do: it has accessors, or other code holds it. */
  mustBeItself = false
  /** How many spreads, computed keys and escapes have brought unknown keys. */
  unknowns = 0

  constructor(
    private site: Site,
    private decide: Decide,
    readonly isArray: boolean,
  ) {}

  add(place: t.Node, index: number): void {
    const { site, decide, members } = this
    if (t.isObjectMember(place)) return this.addProperty(place)
    const value = valueAt(site, t.isSpreadElement(place) ? place.argument : place, place)
    if (!this.isArray) return this.addSpread(place as t.SpreadElement, value)
    if (!t.isSpreadElement(place) && !this.others)
      members.set(`${index}`, { ...decide(site, value), place })
    else this.others = either(this.others, decide(site, value), at('after a spread', place))
  }

  private addProperty(place: t.ObjectMember): void {
    const { site, members } = this
    const key = keyOf(place)
    let value = valueAt(site, t.isObjectProperty(place) ? place.value : place, place, place.key)
    if (isAccessor(place) && !value.mark)
      value = { ...computed([], at('a getter', place)), level: 'volatile' }
    let verdict = this.decide(site, value)
    this.mustBeItself ||= isAccessor(place)
    if (isAccessor(place)) verdict = either(members.get(key!), verdict, 'an accessor')
    if (t.isObjectProperty(place)) verdict = passedOn(verdict, place)
    if (key !== undefined) members.set(key, { ...verdict, place })
    else this.addUnknown(verdict, at('a computed key', place))
  }

  private addSpread(spread: t.SpreadElement, value: Value): void {
    const { site, members } = this
    const cause = at('a spread', spread)
    if (value.mark === 'method') throw new SourceError('METHOD_NOT_A_FUNCTION', spread, cause)
    const inner = shapeOf(site, value, this.decide)
    const isSure = inner && !inner.others && site.values.keptBy(value).type === 'literal'
    // Can the result read the same object from its variable?
    const binding = site.values.names.variables.of(unwrap(spread.argument))
    const isNamed =
      binding?.constantViolations.length === 0 && !site.listed && canBeNamed(site, binding)
    const variable = isNamed ? binding.identifier.name : undefined
    const mayReplace = !isSure && [...(inner?.members.keys() ?? [])].some((key) => members.has(key))
    if (!inner || (variable && mayReplace)) {
      const parts = inner ? [...inner.members.values()] : [this.decide(site, withUnseenKeys(value))]
      const worst = parts.reduce((a: Verdict | undefined, b) => either(a, b, cause), inner?.others)
      return this.addUnknown(worst!, cause, variable)
    }
    if (inner.others) this.addUnknown(inner.others, cause)
    for (const [key, verdict] of inner.members) {
      // Where the key may be missing, an earlier one shows through.
      members.set(key, isSure ? verdict : oneOf(members.get(key) ?? this.others, verdict, cause))
    }
  }

  /** The shape of a choice between this literal and another. */
  join(other: Shape): Shape {
    const cause = 'the arms of a choice give different values'
    for (const key of new Set([...this.members.keys(), ...other.members.keys()])) {
      const [a, b] = [this, other].map(({ members, others }) => members.get(key) ?? others)
      this.members.set(key, b ? oneOf(a, b, cause) : demoted(a!, cause))
    }
    if (other.others) this.others = either(this.others, other.others, cause)
    this.mustBeItself ||= other.mustBeItself
    return this
  }

  private addUnknown({ rule, kind, chains }: Verdict, cause: string, variable?: string): void {
    const unknown = unsure({ rule, kind, chains, captures: [] }, cause)
    this.others = either(this.others, unknown, cause)
    if (++this.unknowns <= MAX_UNKNOWNS) this.weaken(unknown, cause, variable)
  }

  /**
   * Keys that are not known may replace any key so far. `{ reset, ...rest }` keeps `reset` steady
   * all the same, for as long as there is no `rest?.reset`.
   */
  weaken(unknown: Verdict, cause: string, variable?: string): void {
    const why = `${cause} may replace it`
    const level = levelOf(unknown.rule)
    for (const [key, member] of this.members) {
      const { rule, kind, place, role } = member
      if (member.isMarked || kind === 'volatile' || (kind === 'tracked' && isPlain(rule) && !level))
        continue
      if (variable && rule.type === 'closure' && level !== 'mutable' && level !== 'volatile') {
        const replacements = [...(rule.replacements ?? []), { variable, key, level }]
        this.members.set(key, { ...demoted(member, why), rule: { ...rule, replacements } })
      } else
        this.members.set(key, { ...either(member, unknown, why), chains: [[why]], place, role })
    }
  }

  /**
   * What happens to a named literal besides being shared.
   *
   *     result.undo = undo                 a write to one key
   *     decorate(result)                   any key may have changed
   *     log(result.state)                  other code may change or compare a member
   */
  applyUses(binding: Binding): void {
    const { site, decide, members } = this
    const { effects } = site.values
    // Each holder would get a copy of its own. Only one of several `return`s runs.
    const held = effects.holdersOf(binding).map(({ path }) => path.getStatementParent()!)
    const isInOwnReturns =
      new Set(held.filter((path) => path.isReturnStatement())).size === held.length
    this.mustBeItself ||= (held.length > 1 && !isInOwnReturns) || effects.hasIdentity(binding)
    const exposed = new Set<string | undefined>()

    for (const use of effects.usesOfObject(binding)) {
      const { effect, keys, path } = use
      const { parent } = path
      const [key] = keys
      const cause = at(`\`${binding.identifier.name}\` may be changed`, parent)
      const isOwn = keys.length === 1 && use.copiedAt === undefined
      const isWrite = isOwn && (effect === 'assign' || (effect === 'mutate' && this.isArray))
      if (isWrite && key !== undefined && t.isAssignmentExpression(parent)) {
        const statement = path.parentPath!.parentPath!
        const verdict = {
          ...decide(site, valueAt(site, parent.right, statement.node)),
          place: parent,
        }
        const isSure =
          parent.operator === '=' && statement.parent === binding.path.parentPath!.parent
        const hasRun = isSure && parent.start! < site.exit.node.start! && !site.listed
        members.set(key, hasRun ? verdict : either(members.get(key), verdict, cause))
      } else if (
        isWrite ||
        ((effect === 'escape' || (effect === 'compare' && isCall(parent))) && isItself(use))
      ) {
        this.addUnknown(decide(site, withUnseenKeys(computed([parent], cause))), cause)
        this.mustBeItself = true
      } else if (keys.length > 0 ? effect !== 'read' : effect === 'alias' && isItself(use))
        exposed.add(key)
    }
    for (const [key, verdict] of members) {
      const isExposed =
        verdict.rule.type === 'group' && (exposed.has(key) || exposed.has(undefined))
      if (isExposed)
        members.set(key, unsure(verdict, `other code uses \`${binding.identifier.name}\``))
    }
  }
}

/** `Row`, `rowComponent` or `component`. */
const namesComponent = (name?: string): boolean =>
  isCapitalised(name) || /(^c|C)omponent$/.test(name ?? '')

/** What is named like a component gets no Proxy, since readers may compare it. It is volatile instead. */
function passedOn(verdict: Verdict, place: t.ObjectProperty): Verdict {
  const { rule, value } = verdict
  if (rule.type !== 'identity' || !rule.level || !value || value.type === 'memo') return verdict
  const node = unwrap(place.value)
  const name = t.isIdentifier(node) ? node.name : isMember(node) ? keyOf(node) : undefined
  if (!namesComponent(keyOf(place)) && !namesComponent(name)) return verdict
  if (rule.level === 'foreign' && value.type !== 'function')
    return { ...verdict, rule: { ...rule, isComponent: true } }
  return {
    ...verdict,
    kind: 'volatile',
    rule: { type: 'identity', level: 'volatile' },
    note: undefined,
  }
}

/** A key that holds `b`, or else `a` or nothing. */
function oneOf(a: Verdict | undefined, b: Verdict, cause: string): Verdict {
  return !a ? demoted(b, cause) : a.source && a.source === b.source ? a : either(a, b, cause)
}
