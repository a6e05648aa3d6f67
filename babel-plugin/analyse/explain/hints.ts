/** Says what an author could do about each cause of renders that remains. */
import * as t from '@babel/types'
import { isLiteral, lineOf, returnedBy, unwrap } from '../../syntax'
import { type Solver, capturesIn } from '../solve/facts'
import { type Value, itemsOf } from '../solve/value'
import type { Branch, Hint, Verdict } from '../types'

const MARK_IT = 'If only handlers call it, /* @method */ saves those renders.'

/** The names of actions, for values of which the file shows too little. */
const VERB = new RegExp(
  '^(set|on|handle|toggle|open|close|show|hide|add|remove|delete|update|create|edit|clear|reset|' +
    'save|submit|send|select|(re)?load|refetch|refresh|mutate|dispatch|navigate|go|push|search|' +
    'log[iIoO](n|ut)|sign|start|stop|cancel|increment|decrement|undo|redo|copy|apply|mark)([A-Z]|$)',
)

export function hintForKey(
  key: string,
  verdict: Verdict,
  node: t.Node,
  solver: Solver,
): Hint | undefined {
  const { kind, role, captures, chains, rule, value } = verdict
  const hint = (code: Hint['code'], text: string): Hint => ({
    code,
    message: `${key} ${text}`,
    key,
    node,
  })
  const cause = chains[0]!.join(' → ')
  const name = key.split('.').at(-1)!
  const isAction = role === 'action' || (!!role && VERB.test(name))
  if (verdict.isMarked || kind === 'method') return
  const omission = value && hintForOmission(key, value, solver)
  if (omission) return { ...omission, key }
  if (isAction && role === 'given') {
    return hint(
      'foreign-function',
      `is ${cause}, and may be a new function in each render. ${MARK_IT}`,
    )
  }
  if (kind === 'volatile' && !isAction) {
    // A name such as `isDirty` tells of a primitive, which is unchanged while it is the same.
    if (rule.type === 'group' || cause.includes('marked') || /^(is|has|can)[A-Z]/.test(name)) return
    const advice =
      'Share the values that they need from it, or mark it /* @volatile */ if that is meant.'
    return hint(
      'volatile',
      `is volatile (${cause}), so its readers re-render with the provider. ${advice}`,
    )
  }
  const renewal = value && renewalOf(value, solver)
  if (renewal)
    return hint(
      'renewed',
      `re-renders its readers with the provider, since ${renewal}. Memoise that.`,
    )
  const when =
    kind === 'volatile' || captures.length === 0
      ? 'with every render of the provider'
      : `when ${list(captures, 'or')} changes`
  if (isAction && (kind === 'volatile' || captures.length > 0))
    return hint('method', `re-renders its readers ${when}. ${MARK_IT}`)
}

export function hintForBranch({
  node,
  members,
  others,
  value,
  isSteady,
}: Branch): Hint | undefined {
  const hasKeys = members || /^(given|computed|memo)$/.test(value?.type ?? '')
  if (!hasKeys || isSteady || others?.rule.type !== 'identity' || others.kind === 'volatile') return
  const message =
    `${members ? 'Some keys of the result' : 'The result'} on line ${lineOf(node)} cannot be ` +
    `split at compile time (${others.chains[0]!.join(' → ')}). ` +
    'Any keys are tracked one by one at run time, functions by their identity.'
  return { code: 'unsplit', message, node }
}

export function hintForForcedRender(node: t.Node): Hint {
  const message =
    `The render that line ${lineOf(node)} forces makes each object of the result volatile, since ` +
    'something must have changed in place. Keep what changes in state to save those renders.'
  return { code: 'volatile', message, node }
}

/** For a memo whose callback mentions changing variables that its list does not. */
export function hintForOmission(name: string, memo: Value, solver: Solver): Hint | undefined {
  const { values } = solver
  const node = memo.node as t.CallExpression
  const [callback, array] = memo.type === 'memo' ? node.arguments : []
  if (!t.isArrayExpression(array)) return
  const listed = values.effects.mentionsIn(array).variables
  const omitted = [...values.effects.mentionsIn(callback!).variables.keys()].filter((binding) => {
    if (listed.has(binding) || binding === memo.binding) return false
    // A plain local function is covered by a list that has all of its captures.
    const facts = solver.ofVariable(binding)
    return facts.has('opaque') || capturesIn(facts).some((capture) => !listed.has(capture))
  })
  if (omitted.length === 0) return
  const names = omitted.map(({ identifier }) => identifier.name)
  const message =
    `${name} has a dependency list that omits ${list(names, 'and')}, so it can see an old value, ` +
    'as it would without the bridge. Complete the list, or drop the memo: it is not needed.'
  const last = array.elements.at(-1)
  const start = last ? last.end! : array.start! + 1
  const text = `${last ? ', ' : ''}${names.join(', ')}`
  const edit = { description: `Add ${list(names, 'and')} to the list`, start, end: start, text }
  // One that is new in each render would renew the memo as often, and an effect on it could loop.
  const isSafe = omitted.every(
    (item) => item.path.node.end! <= node.start! && !isRenewed(values.ofVariable(item)),
  )
  return {
    code: 'omitted-dependency',
    message,
    node,
    edit: isSafe && !last?.extra?.parenthesized ? edit : undefined,
  }
}

const isRenewed = ({ type, isSteady, rebuilt }: Value): boolean =>
  !isSteady && (type === 'function' || type === 'literal' || rebuilt === Infinity)

/** Why a value is new in each render, where no comparison of its contents can help. */
function renewalOf(
  { type, node, from: [made] = [], isSteady, rebuilt }: Value,
  { values }: Solver,
): string | undefined {
  if (type === 'memo') {
    const array = (node as t.CallExpression).arguments[1]
    const item =
      array && isLiteral(array) && itemsOf(array).find((each) => each && isRenewed(values.of(each)))
    return item
      ? `its list holds ${t.isIdentifier(item) ? item.name : 'a value'}, which is new each time`
      : undefined
  }
  if (type !== 'computed' || isSteady) return
  if (t.isJSX(made) || (t.isNewExpression(made) && !rebuilt)) return 'it is made in each render'
  const callback = rebuilt && t.isCallExpression(made) && made.arguments[0]
  const makesObjects =
    callback && t.isFunction(callback) && returnedBy(callback).map(unwrap).some(isLiteral)
  return makesObjects ? 'its elements are made in each render' : undefined
}

function list(names: string[], conjunction: string): string {
  const shown = names.length > 4 ? [...names.slice(0, 3), `${names.length - 3} more`] : names
  return [shown.slice(0, -1).join(', '), shown.at(-1)].filter(Boolean).join(` ${conjunction} `)
}
