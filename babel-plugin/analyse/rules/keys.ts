/** Decides how one shared value is tracked, from what it is and what can change inside it. */
import * as t from '@babel/types'
import { isNullish, returnedBy, unwrap } from '../../syntax'
import { dottedName } from '../scope/built-ins'
import { chainsOf } from '../solve/graph'
import { LEVELS, type Value } from '../solve/value'
import type { Members, Rule, Verdict } from '../types'
import { FOLLOWS_PROVIDER, memoisedFunction, plainFunction } from './functions'
import { shapeOf } from './shapes'
import type { Site } from './site'
import { byIdentity, group, isPlain, levelOf } from './verdicts'

const IF_LIVE = 'volatile if it is a live object: an instance, or one with a function or a getter'

/** All functions marked `@method` count as one, so that a branch does not renew them. */
const METHOD: Rule = { type: 'closure', captures: [], level: 'unseen' }

export const decide = (site: Site, value: Value): Verdict => ({
  ...verdictOf(site, value),
  isMarked: !!value.mark,
  value,
})

function verdictOf(site: Site, value: Value): Verdict {
  const { type, node, what } = value
  const plain = byIdentity(what)
  if (value.mark === 'method')
    return { ...plain, kind: 'method', rule: METHOD, source: METHOD, role: 'function' }
  if (value.isShallow)
    return {
      ...byContents(site, value),
      rule: { type: 'identity', level: 'volatile', isShallow: true },
    }
  if (type === 'primitive') return plain
  if (type === 'function')
    return node ? plainFunction(site, node, value) : { ...plain, kind: 'method', source: value }
  if (type === 'pair') return group(slotsOf(site, value))
  if (type === 'ref' && !site.solver.forced) return ref(site, value)
  if (type === 'memo') {
    const verdict = memoised(site, value)
    const { usesOfObject, handsOn } = site.values.effects
    // Where the hook hands a function on as well, both must have the one that counts its calls.
    const isWatched = verdict.rule.type === 'identity' && verdict.rule.level && value.binding
    return isWatched && usesOfObject(isWatched).some(handsOn)
      ? { ...verdict, watched: [node!] }
      : verdict
  }
  const shape = shapeOf(site, value, decide)
  const isList = shape?.isArray && (shape.others || shape.members.size === 0)
  return shape && !shape.mustBeItself && !isList
    ? group(shape.members, shape.others)
    : byContents(site, value)
}

/** Readers get the ref itself. One that starts with `new Map()` or `[]` is there to be filled. */
function ref({ values }: Site, { node, what, isWrittenLate }: Value): Verdict {
  const [first] = (node as t.CallExpression).arguments
  const isFilled = !!first && values.of(first).rebuilt === Infinity
  if (!isWrittenLate && !isFilled) return byIdentity(what)
  const members: Members = new Map()
  if (isFilled) {
    const contents = byIdentity('compared by its contents')
    members.set('current', { ...contents, rule: { type: 'rebuilt', limit: Infinity } })
  }
  const note = `${isFilled ? 'readers may fill' : 'the hook assigns'} it, so its \`current\` is tracked too`
  return { ...byIdentity(what), rule: { type: 'group', members, isKept: true }, note }
}

export const slotsOf = (site: Site, pair: Value): Members =>
  new Map(site.values.slotsOf(pair).map((slot, index) => [`${index}`, decide(site, slot)]))

/** A value whose make-up is not known: tracked by its identity, and by what may change in it. */
function byContents({ solver }: Site, value: Value): Verdict {
  const { type, what, rebuilt } = value
  const facts = solver.inside(value)
  const level =
    LEVELS.findLast((each) => facts.has(each)) ?? (facts.has('prop') ? 'unseen' : undefined)
  const role = type === 'given' && value.level !== 'unseen' ? 'given' : undefined
  if (level === 'volatile' || (level === 'mutable' && type !== 'ref')) {
    const verdict: Verdict = { ...byIdentity(chainsOf(facts.get(level)), level), role }
    if (level === 'volatile' || value.level === level) return { ...verdict, kind: 'volatile' }
    return {
      ...verdict,
      note: `if it is an object, volatile; if it is a function, ${FOLLOWS_PROVIDER}`,
    }
  }
  const under = (rule: Rule, note?: string): Verdict =>
    Object.assign(byIdentity(what), { rule, role, note })
  if (solver.forced) {
    return under(
      { type: 'identity', level: 'mutable' },
      `if it is an object, volatile, for ${solver.forced}`,
    )
  }
  if (rebuilt !== undefined) {
    const own = level === 'foreign' || type === 'given' ? 'foreign' : undefined
    return under({ type: 'rebuilt', limit: rebuilt, level: own }, 'compared by its contents')
  }
  const isClient = level && (value.isSteady || /^(new|create)/.test(makerOf(value)))
  // `const [socket, setSocket] = useState(null)` may come to hold anything.
  const startsEmpty =
    type === 'state' && !value.maker && !!value.from?.every((first) => isNullish(unwrap(first)))
  if (level === 'foreign' || type === 'given' || isClient || (startsEmpty && value.binding))
    return under({ type: 'identity', level: 'foreign' }, IF_LIVE)
  // What unseen code gives in each render is new each time, or is told apart by its identity.
  return under({ type: 'identity', level: type === 'memo' || value.isSteady ? level : undefined })
}

/** What makes the object that a memo or state keeps: `createStore`, or `new Client`. */
export function makerOf({ type, maker, from = [] }: Value): string {
  const [made] = t.isFunction(maker) ? returnedBy(maker).map(unwrap) : maker ? [maker] : from
  if (!made || (type !== 'memo' && type !== 'state')) return ''
  const name =
    dottedName('callee' in made ? made.callee : made)
      ?.split('.')
      .at(-1) ?? ''
  return t.isNewExpression(made) ? `new ${name}` : name
}

/** What `useMemo` or `useCallback` gives reaches readers as that very object. */
function memoised(site: Site, memo: Value): Verdict {
  const fn = site.values.functionOf(memo)
  if (fn) return memoisedFunction(site, fn, memo)
  const shape = shapeOf(site, memo, decide)
  if (!shape || shape.mustBeItself || (shape.others && !isPlain(shape.others.rule))) {
    return { ...byContents(site, memo), role: memo.maker ? undefined : 'function' }
  }
  const literal = group(shape.members)
  // A mark asks for a function that the memo does not hold, so readers get a copy after all.
  if (holdsMethod(literal)) return literal
  const verdict = kept(literal, !!site.solver.forced)
  const kind = verdict.kind === 'method' && !memo.isSteady ? 'tracked' : verdict.kind
  return { ...verdict, kind, chains: [[memo.what]], note: 'it keeps that identity' }
}

const holdsMethod = ({ rule }: Verdict): boolean =>
  rule.type === 'group' ? [...rule.members.values()].some(holdsMethod) : rule === METHOD

/** The same value inside a memo, where nothing can stand in for it. Its calls are counted in place. */
function kept(verdict: Verdict, mayChange: boolean): Verdict {
  const { rule, place, watched = [] } = verdict
  if (rule.type === 'group' && rule.isKept) return verdict
  if (rule.type === 'identity' && rule.isComponent) return { ...verdict, place: undefined }
  if (rule.type !== 'group' || rule.others) {
    const level = levelOf(rule)
    const all = level && place ? [...watched, place] : watched
    return { ...verdict, rule: { type: 'identity', level }, watched: all, place: undefined }
  }
  const members = new Map([...rule.members].map(([key, member]) => [key, kept(member, mayChange)]))
  const isNeeded = mayChange || [...members.values()].some((member) => !isPlain(member.rule))
  return {
    ...group(members),
    rule: isNeeded ? { ...rule, members, isKept: true } : { type: 'identity' },
  }
}
