/** Tells whether the props of an element are those of the last commit, without running the user's code. */
import { wasCalledInRender } from '../split/calls'
import { isSameList } from '../split/cell'
import { holdsLive, isObject } from '../split/live'
import { SOURCE } from '../split/own-values'
import { contentsOf } from '../split/rebuilt'

/**
 * When a prop changes. Without a rule: with its identity, and always if it is a live object.
 *
 *     'computed'       the same, but the render computes it, so a Date changes with its time
 *     'identity'       with its identity alone
 *     'volatile'       always, unless it is the same primitive or element
 *     'method'         never, for as long as it is a function (methods.ts)
 *     [a, b]           it is a function, and changes with these captures
 *     { top: … }       it is a literal, and changes with its members, each by its own rule
 *     Infinity         it is rebuilt, and changes with its contents if it has no more entries than this
 */
export type PropRule =
  'computed' | 'identity' | 'volatile' | 'method' | unknown[] | PropRules | number

export interface PropRules {
  [name: string]: PropRule | undefined
}

type Members = Record<string, unknown>

function isSame(value: unknown, old: unknown, rule?: PropRule, oldRule?: PropRule): boolean {
  if (typeof value === 'function') {
    if (rule === 'method') return typeof old === 'function'
    if (Array.isArray(rule)) return typeof old === 'function' && isSameList(rule, oldRule as [])
    return (
      value === old && (rule === 'identity' || (rule !== 'volatile' && !wasCalledInRender(value)))
    )
  }
  if (!isObject(value) || !isObject(old)) return Object.is(value, old)
  if (value === old) {
    // A tracked context's Proxy is replaced when a key that was read through it changes.
    if (rule === 'identity' || '$$typeof' in value) return true
    return rule !== 'volatile' && (SOURCE in value || !holdsLive(value))
  }
  // A Date's contents are one entry, its time. A subclass may hold a time zone too, so it is left out.
  if (rule === 'computed' && Object.getPrototypeOf(value) === Date.prototype) rule = 1
  if (typeof rule === 'number')
    return isSameList(contentsOf(value, rule), contentsOf(old, rule)) && !holdsLive(value)
  return (
    isObject(rule) &&
    !Array.isArray(rule) &&
    haveSameMembers(value as Members, old as Members, rule, oldRule as PropRules)
  )
}

/** React itself goes by the contents of a list of children, at any depth. */
const isSameChild = (child: unknown, old: unknown, rule?: PropRule, oldRule?: PropRule): boolean =>
  Array.isArray(child) && Array.isArray(old) && child !== old
    ? child.length === old.length &&
      child.every((item, index) => isSameChild(item, old[index], rule))
    : isSame(child, old, rule, oldRule)

/** Order counts, as it does in a `style`. */
export function haveSameMembers(
  members: Members,
  old: Members,
  rules?: PropRules,
  oldRules?: PropRules,
): boolean {
  const names = Object.keys(old)
  let index = 0
  // In a `for…in`, engines read two objects of one shape by position. Other look-ups cost far more.
  for (const name in members) {
    const value = members[name]
    const before = old[name]
    if (name !== names[index++]) return false
    // Most props are strings and numbers, which need no rule.
    if (typeof value !== 'object' && typeof value !== 'function') {
      if (Object.is(value, before)) continue
      return false
    }
    const compare = name === 'children' ? isSameChild : isSame
    if (!compare(value, before, rules?.[name], oldRules?.[name])) return false
  }
  return index === names.length
}
