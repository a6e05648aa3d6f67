/** Decides how one shared value is tracked, from what it is and what can change inside it. */
import * as t from '@babel/types'
import { isCall, returnedBy, unwrap } from '../../syntax'
import { isItself } from '../effects'
import { levelIn } from '../solve/facts'
import type { Value, ValueOf } from '../solve/value'
import type { Members, Verdict } from '../types'
import { ASKED_AGAIN, markedMethod, memoisedFunction, plainFunction } from './functions'
import { shapeOf } from './shapes'
import { type Site, isRenewed, omissionOf } from './site'
import { byIdentity, chainsOf, group, isPlain, levelOf } from './verdicts'

export function decide(site: Site, value: Value): Verdict {
  switch (value.type) {
    case 'primitive':
      return byIdentity(value.what)
    case 'setter':
      return { ...byIdentity(value.what), kind: 'method', source: value }
    case 'method':
      return markedMethod(value)
    case 'function':
      return plainFunction(site, value)
    case 'pair':
      return group(slotsOf(site, value))
    case 'ref': {
      if (site.solver.forced) return forced(site, value)
      if (!value.isAssigned) return byIdentity(value.what)
      const rule = { type: 'group' as const, members: new Map(), isKept: true }
      return {
        ...byIdentity(value.what),
        rule,
        note: 'the hook assigns it, so its `current` is tracked too',
      }
    }
    case 'memo':
      return {
        ...memoised(site, value),
        omission: omissionOf(site, value),
        renewal: renewalOf(site, value),
      }
    default: {
      const shape = shapeOf(site, value, decide)
      const isList = shape?.isArray && (shape.others || shape.members.size === 0)
      if (!shape || shape.mustBeItself || isList) return byContents(site, value)
      return group(shape.members, shape.others)
    }
  }
}

export function slotsOf(site: Site, pair: ValueOf<'pair'>): Members {
  return new Map(site.values.slotsOf(pair).map((slot, index) => [`${index}`, decide(site, slot)]))
}

/** A value whose make-up is not known: tracked by its identity, and by what may change in it. */
export function byContents(site: Site, value: Value): Verdict {
  const facts = site.solver.inside(value)
  const [source, own] = value.type === 'other' ? [value.source, value.level] : []
  const level = levelIn(facts)
  const role = source === 'hook' || source === 'prop' ? 'given' : undefined
  if (level === 'volatile' || own === 'mutable') {
    const verdict = byIdentity(chainsOf(facts.get(level!)), level)
    return { ...verdict, kind: 'volatile', role, isMarked: value.what.startsWith('marked') }
  }
  if (level === 'mutable')
    return { ...byIdentity(chainsOf(facts.get(level)), level), note: IF_OBJECT, role }
  if (site.solver.forced) return { ...forced(site, value), role }

  const verdict: Verdict = { ...byIdentity(value.what), role, renewal: renewalOf(site, value) }
  if (value.rebuilt !== undefined) {
    return {
      ...verdict,
      rule: { type: 'rebuilt', limit: value.rebuilt },
      note: 'compared by its contents',
    }
  }
  if (level === 'foreign' || source === 'import')
    return { ...verdict, rule: { type: 'identity', level: 'foreign' } }
  // What unseen code gives in each render is new each time, or is told apart by its identity.
  const isKept = value.type === 'memo' || value.isSteady
  return level && isKept ? { ...verdict, rule: { type: 'identity', level } } : verdict
}

const IF_OBJECT = `if it is an object, volatile; if it is a function, ${ASKED_AGAIN}`

function forced({ solver }: Site, { what }: Value): Verdict {
  return {
    ...byIdentity(what, 'mutable'),
    note: `if it is an object, volatile, for ${solver.forced}`,
  }
}

/** What `useMemo` or `useCallback` gives reaches readers as that very object. */
function memoised(site: Site, memo: ValueOf<'memo'>): Verdict {
  const { values } = site
  const fn = values.functionOf(memo)
  if (fn) return memoisedFunction(site, memo, fn)
  const shape = shapeOf(site, memo, decide)
  if (!shape || shape.mustBeItself || (shape.others && !isPlain(shape.others.rule))) {
    const verdict = byContents(site, memo)
    const uses = memo.binding ? values.effects.usesOfObject(memo.binding) : []
    const isHandedOn = uses.some((use) => isItself(use) && /^(escape|compare)$/.test(use.effect))
    return {
      ...verdict,
      role: memo.maker ? undefined : 'function',
      watched: isHandedOn && !isPlain(verdict.rule) ? [memo.call] : [],
    }
  }
  const literal = group(shape.members)
  // A mark asks for a function that the memo does not hold, so readers get a copy after all.
  if (holdsMark(literal)) return literal
  const verdict = kept(literal, !!site.solver.forced)
  const kind = verdict.kind === 'method' && !memo.isSteady ? 'tracked' : verdict.kind
  return { ...verdict, kind, chains: [[memo.what]], note: 'it keeps that identity' }
}

const holdsMark = ({ rule, isMarked }: Verdict): boolean =>
  rule.type === 'group'
    ? [...rule.members.values()].some(holdsMark)
    : !!isMarked && rule.type === 'closure'

/** The same value inside a memo, where nothing can stand in for it. Its calls are logged in place. */
function kept(verdict: Verdict, mayChange: boolean): Verdict {
  const { rule, place, watched = [] } = verdict
  if (rule.type === 'group' && rule.isKept) return verdict
  if (rule.type !== 'group' || rule.others) {
    const level = levelOf(rule)
    const isWatched = level && level !== 'volatile' && place
    return {
      ...verdict,
      rule: { type: 'identity', level },
      watched: isWatched ? [...watched, place] : watched,
      place: undefined,
    }
  }
  const members = new Map([...rule.members].map(([key, member]) => [key, kept(member, mayChange)]))
  const isNeeded = mayChange || [...members.values()].some((member) => !isPlain(member.rule))
  return {
    ...group(members),
    rule: isNeeded ? { type: 'group', members, isKept: true } : { type: 'identity' },
  }
}

/** Why a value is new in each render, where no comparison of its contents can help. */
function renewalOf({ values }: Site, value: Value): string | undefined {
  if (value.type === 'memo') {
    const list = value.call.arguments[1]
    const item =
      t.isArrayExpression(list) && list.elements.find((node) => node && isRenewed(values.of(node)))
    return item
      ? `its list holds ${t.isIdentifier(item) ? item.name : 'a value'}, which is new in each render`
      : undefined
  }
  const node =
    value.type === 'other' && value.source === 'code' && !value.isSteady && value.from?.[0]
  if (!node) return
  if (t.isJSX(node) || (t.isNewExpression(node) && value.rebuilt === undefined))
    return 'it is made in each render'
  const callback = isCall(node) && value.rebuilt && node.arguments[0]
  const makesObjects =
    callback &&
    t.isFunction(callback) &&
    returnedBy(callback).some((item) => t.isObjectExpression(unwrap(item)))
  return makesObjects ? 'its elements are made in each render' : undefined
}
