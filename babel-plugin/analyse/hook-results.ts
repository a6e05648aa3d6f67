/** The origin of what another hook returns. */
import * as t from '@babel/types'
import { type Call, forEachChild, isLiteral, returnedBy, unwrap } from '../syntax'
import { hiddenIn, keepsState } from './kept-state'
import { type HookCall, PAIR_HOOKS } from './known-hooks'
import { type Origin, type OriginOf, at, isFunctionOrigin } from './origin'
import type { Origins } from './origins'

export function originOfHookCall(origins: Origins, call: Call, hook: HookCall): Origin {
  const { name, fromReact, inPlace } = hook
  const what = at(`from ${name}`, call)
  const [first] = call.arguments
  if (inPlace) return { type: 'volatile', what: `${what}, which mutates in place` }
  if (fromReact && PAIR_HOOKS.has(name)) return { type: 'pair', hook: name, call, what }
  if (fromReact && name === 'useRef') return { type: 'ref', what: at('a ref', call) }
  if (fromReact && first && name === 'useCallback') return ofMemo(origins, call, first, what)
  if (fromReact && first && name === 'useMemo') {
    return ofMemo(origins, call, soleResult(first), what)
  }

  if (call.arguments.some((node) => origins.ofExpression(node).type === 'volatile')) {
    return { type: 'volatile', what: `${what}, which is given a volatile value` }
  }
  const functions = fromReact ? [] : call.arguments.filter((node) => givesValue(origins, node))
  if (functions.length > 0) return { type: 'wrapper', functions, what }
  const from = fromReact && first && name === 'useDeferredValue' ? [first] : []
  return { type: 'value', from, source: 'hook', what }
}

/** One slot of `[state, setState]`. */
export function originOfSlot(
  origins: Origins,
  { hook, call }: OriginOf<'pair'>,
  key: string | undefined,
  pattern?: t.Node,
): Origin {
  if (key === '1') return { type: 'setter', what: at(`the stable function of ${hook}`, call) }
  const { around } = origins
  const argument = call.arguments[hook === 'useReducer' || hook === 'useActionState' ? 1 : 0]
  const initial = argument && unwrap(argument)
  const made = initial ? (t.isFunction(initial) ? returnedBy(initial) : [initial]).map(unwrap) : []
  const initialiser =
    initial && (around.variables.of(initial) ?? around.body.functions.get(initial))
  const isNeverSet = t.isArrayPattern(pattern) && pattern.elements.length === 1
  const hidden = made.map((node) => hiddenIn(node, around))
  const isShared = t.isIdentifier(initial) && origins.ofExpression(initial).type === 'mutable'
  const hasState =
    isShared || hidden.includes('state') || (!!initialiser && keepsState(initialiser.path, around))
  return {
    type: 'value',
    source: 'state',
    // Data that it starts from is soon replaced, but a function in it goes on reading what it reads.
    from: made.flatMap((node) => functionsIn(origins, node, node !== initial)),
    hides: hasState ? 'state' : isNeverSet ? hidden.find(Boolean) : undefined,
    isRecord: !isNeverSet && made.length > 0 && made.every((node) => t.isObjectExpression(node)),
    what: at('state', call),
  }
}

function ofMemo(origins: Origins, call: Call, returned: t.Node | undefined, what: string): Origin {
  const node = returned && unwrap(returned)
  const list = call.arguments[1]
  const isSteady =
    t.isArrayExpression(list) &&
    list.elements.every((item) => !item || keepsIdentity(origins.ofExpression(item)))
  if (node && list && isFunctionOrigin(origins.ofExpression(node))) {
    return { type: 'callback', call, node, isSteady, what }
  }
  const callback = unwrap(call.arguments[0]!)
  const factory = origins.around.variables.of(callback)
  const hides =
    factory && keepsState(factory.path, origins.around)
      ? 'state'
      : (t.isFunction(callback) ? returnedBy(callback) : [callback])
          .map((result) => hiddenIn(unwrap(result), origins.around))
          .find(Boolean)
  return { type: 'memo', call, returned, isSteady, hides, what }
}

const keepsIdentity = (origin: Origin): boolean =>
  origin.type === 'constant' ||
  origin.type === 'module' ||
  origin.type === 'setter' ||
  origin.type === 'ref' ||
  (origin.type === 'callback' && origin.isSteady)

/** What a `useMemo` callback returns, if it does so in one place, as its last statement. */
function soleResult(callback: t.Node): t.Node | undefined {
  const fn = unwrap(callback)
  if (!t.isFunction(fn) || fn.async || fn.generator) return
  if (fn.body.type !== 'BlockStatement') return fn.body
  const returned = returnedBy(fn)
  return returned.length === 1 && t.isReturnStatement(fn.body.body.at(-1)) ? returned[0] : undefined
}

/** Whether this may be a function of the file whose call gives something to show. */
function givesValue(origins: Origins, expression: t.Node, depth = 0): boolean {
  const node = unwrap(expression)
  const gives = (part: t.Node): boolean => depth < 8 && givesValue(origins, part, depth + 1)
  if (node.type === 'ConditionalExpression') return [node.consequent, node.alternate].some(gives)
  if (node.type === 'LogicalExpression') return [node.left, node.right].some(gives)
  const origin = origins.ofExpression(node)
  switch (origin.type) {
    case 'function':
    case 'callback':
    case 'module':
      return isFunctionOrigin(origin) && origins.returnsValue(origin.node!)
    case 'value':
      // A variable that is reassigned, or a function with properties.
      return node.type === 'Identifier' && origin.source !== 'state' && origin.from.some(gives)
    default:
      return origin.type === 'wrapper'
  }
}

/** The functions that a value is, or that its literals hold. */
function functionsIn(origins: Origins, expression: t.Node, isHeld: boolean): t.Node[] {
  const node = unwrap(expression)
  if (!isLiteral(node) && node.type !== 'ObjectProperty') {
    const isNamed = t.isIdentifier(node) && isHeld && isFunctionOrigin(origins.ofExpression(node))
    return isNamed || t.isFunction(node) ? [node] : []
  }
  const found: t.Node[] = []
  forEachChild(node, (child) => found.push(...functionsIn(origins, child, true)))
  return found
}
