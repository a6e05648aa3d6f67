/** What is known of JavaScript's and the browser's own names. Every other name is unseen. */
import * as t from '@babel/types'
import { type Test, among } from '../../known/among'
import { type Call, calleeName, isMember, unwrap } from '../../syntax'

const onPrototypeOf =
  (...types: { prototype: object }[]): Test =>
  (name) =>
    name !== undefined && types.some(({ prototype }) => name in prototype)

/** Apart from `Math.random`, `Date.now` and `new Date()`. */
export const isPureGlobal = among(`undefined NaN Infinity Array BigInt Boolean Date Error Intl JSON
  Map Math Number Object Promise RangeError Reflect RegExp Set String Symbol TypeError URL
  URLSearchParams console decodeURIComponent encodeURIComponent isFinite isNaN parseFloat parseInt
  structuredClone`)

export const isBuiltInMethod = onPrototypeOf(Array, String, Number, Map, Set, Date, RegExp)

export const isArrayMutator = among('push pop shift unshift splice sort reverse fill copyWithin')
/** Immutable collections have these too. */
export const isCollectionMutator = among('set add delete clear')
export const isMutator: Test = (name) => isArrayMutator(name) || isCollectionMutator(name)
export const isObjectMutator = among(`Object.assign Object.defineProperty Object.defineProperties
  Object.setPrototypeOf Reflect.set Reflect.deleteProperty`)

export const givesElement = among('at get find findLast')
/** A new list of the same elements. */
export const givesCopy = among('filter slice concat flat toSorted toReversed toSpliced with')
export const givesPrimitive = among('includes some every join has indexOf findIndex length size')
/** Anything that makes a new list, record, Map, Set or Date. */
export const isBuilder =
  among(`map flatMap split getAll Array Date Map Set Array.from Array.of Object.keys
  Object.values Object.entries Object.fromEntries Object.groupBy Map.groupBy`)

const isIteratorMethod =
  among(`forEach map flatMap filter reduce reduceRight some every find findLast
  findIndex sort toSorted from`)
/** It calls its callback on the spot, and does not keep it. */
export const isIterator = (call: Call): boolean =>
  isMember(unwrap(call.callee)) && isIteratorMethod(calleeName(call))

/** A string's methods that call a function on the spot. */
export const takesReplacer = among('replace replaceAll')

/** Their result holds what their callback returns. */
export const collectsResults = among('map flatMap from')

/** They read each key of what they are given, and keep nothing of it. */
export const readsKeys = among(
  'JSON.stringify Object.keys Object.values Object.entries console.log',
)

/** They call their callback in a later task. */
export const isTimer = among(
  'setTimeout setInterval requestAnimationFrame requestIdleCallback queueMicrotask',
)
export const isPromiseMethod = among('then catch finally')

/** It looks for its argument by identity: `removeEventListener`, `off`, `indexOf`. */
export const looksUp: Test = (name) =>
  /^(remove|unsubscribe|unregister|unlisten|(off|delete|has|indexOf|includes|is)$)/.test(name ?? '')

/** Globals, and members of globals, that stay the same while a page is open. */
export const isFixedGlobal =
  among(`process globalThis.process React require module exports arguments
  document.body document.head document.documentElement navigator.userAgent navigator.platform
  location.origin location.host location.hostname location.protocol btoa atob encodeURI decodeURI`)

/** `Object.keys` or `Set`, as text. */
export function dottedName(expression: t.Node): string | undefined {
  const node = unwrap(expression)
  if (t.isIdentifier(node)) return node.name
  if (isMember(node) && !node.computed && t.isIdentifier(node.object)) {
    return `${node.object.name}.${(node.property as t.Identifier).name}`
  }
}

export function rootOf(expression: t.Node): t.Node {
  let node = unwrap(expression)
  while (isMember(node)) node = unwrap(node.object)
  return node
}

/** A component, a class, an enum or a constant. */
export const isCapitalised: Test = (name) => /^[A-Z]/.test(name ?? '')
