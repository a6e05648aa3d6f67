/** Says what an author could do about each cause of renders that remains. */
import type { Node } from '@babel/types'
import { lineOf } from '../../syntax'
import type { Branch, Hint, Omission, Verdict } from '../types'

const MARK_IT = 'If only handlers and effects call it, /* @method */ saves those renders.'

/** Names that a function would have, for values of which the file shows nothing more. */
const VERB = new RegExp(
  '^(set|on|handle|toggle|open|close|show|hide|add|remove|delete|update|create|clear|reset|save|' +
    'submit|send|select|load|reload|refetch|refresh|mutate|dispatch|navigate|log(in|out|In|Out)|' +
    'sign|start|stop|cancel|increment|decrement|undo|redo|copy|push|go)([A-Z]|$)',
)

export function hintsForKey(key: string, verdict: Verdict, node: Node): Hint[] {
  const { kind, role, captures, chains, isMarked, omission, renewal, rule } = verdict
  const hint = (code: Hint['code'], text: string): Hint[] => [
    { code, message: `${key} ${text}`, key, node },
  ]
  const cause = chains[0]!.join(' → ')
  if (isMarked) return []
  if (omission) return [hintForOmission(key, omission)]
  if (role === 'action' && kind === 'volatile') {
    return hint('method', `re-renders its readers with every render of the provider. ${MARK_IT}`)
  }
  if (role === 'given' && VERB.test(key.split('.').at(-1)!)) {
    return hint(
      'foreign-function',
      `is ${cause}, and may be a new function in each render. ${MARK_IT}`,
    )
  }
  if (kind === 'volatile' && rule.type !== 'group' && !cause.includes('marked @volatile')) {
    return hint(
      'volatile',
      `is volatile (${cause}), so its readers re-render with the provider. Share the values ` +
        'that they need from it, or put /* @volatile */ before it if that is meant.',
    )
  }
  if (renewal)
    return hint(
      'renewed',
      `re-renders its readers with the provider, since ${renewal}. Memoise that.`,
    )
  if (role === 'action' && kind === 'tracked' && captures.length > 0) {
    return hint('method', `re-renders its readers when ${list(captures, 'or')} changes. ${MARK_IT}`)
  }
  return []
}

export function hintsForBranch({
  node,
  members,
  others,
  mayHideFunctions,
  omission,
}: Branch): Hint[] {
  const hints = omission ? [{ ...hintForOmission('The result', omission), key: undefined }] : []
  if (!mayHideFunctions || others?.rule.type !== 'identity' || others.kind === 'volatile')
    return hints
  const message =
    `${members ? 'Some keys of the result' : 'The result'} on line ${lineOf(node)} cannot be ` +
    `split at compile time (${others.chains[0]!.join(' → ')}). ` +
    'Any keys are tracked one by one at run time, functions by their identity.'
  return [...hints, { code: 'unsplit', message, node }]
}

export function hintForForcedRender(node: Node): Hint {
  const message =
    `The render that line ${lineOf(node)} forces makes each object of the result volatile, since ` +
    'something must have changed in place. Keep what changes in state to save those renders.'
  return { code: 'volatile', message, node }
}

function hintForOmission(key: string, { call, list: array, names, canBeAdded }: Omission): Hint {
  const message =
    `${key} has a dependency list that omits ${list(names, 'and')}, so it can see an old value, ` +
    'as it would without the bridge. Complete the list, or drop the memo: it is not needed.'
  const last = array.elements.at(-1)
  // The end of an element in parentheses is not where its text ends.
  const start = last ? last.end! : array.start! + 1
  const text = `${last ? ', ' : ''}${names.join(', ')}`
  const edit = { description: `Add ${list(names, 'and')} to the list`, start, end: start, text }
  const isSafe = canBeAdded && !last?.extra?.parenthesized
  return { code: 'omitted-dependency', message, key, node: call, edit: isSafe ? edit : undefined }
}

function list(names: string[], conjunction: string): string {
  const shown = names.length > 4 ? [...names.slice(0, 3), `${names.length - 3} more`] : names
  return shown.length === 1
    ? shown[0]!
    : `${shown.slice(0, -1).join(', ')} ${conjunction} ${shown.at(-1)}`
}
