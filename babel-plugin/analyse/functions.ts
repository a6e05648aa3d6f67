/** Decides how a returned function is tracked, from what it closes over. */
import * as t from '@babel/types'
import { calleeName, isCall, unwrap } from '../syntax'
import { type Facts, capturesIn, changes } from './facts'
import { isBuiltInMethod } from './mutation-sites'
import type { OriginOf } from './origin'
import type { Origins } from './origins'
import { type Site, listCaptures } from './site'
import type { Capture, Verdict } from './types'
import { unknownValue } from './values'
import {
  READS_REFS,
  byIdentity,
  captureChains,
  chainsOf,
  closure,
  namesOf,
  unsure,
  volatile,
} from './verdicts'

/** All functions marked `@method` count as one, so that a branch does not renew them. */
const MARKED = {}

export function markedMethod(what: string): Verdict {
  return { ...closure([], false), chains: [[what]], source: MARKED }
}

export function moduleFunction(site: Site, origin: OriginOf<'module'>): Verdict {
  const refs = site.dependencies.inside(origin).get('refs')
  const verdict: Verdict = { ...byIdentity(origin.what), kind: 'method', source: origin.node }
  if (!refs) return verdict
  const rule = { type: 'wrapper' as const, captures: [], readsRefs: 'function' as const }
  return { ...verdict, rule, chains: chainsOf(refs), note: READS_REFS }
}

export function localFunction(site: Site, node: t.Node): Verdict {
  const facts = new Map(site.dependencies.ofCode(node))
  if (site.steadyMemo) facts.delete(site.steadyMemo)
  const names = namesOf(facts)
  if (facts.has('volatile')) {
    const hint = methodHint(site, node, 'with every render of the provider')
    return { ...volatile(chainsOf(facts.get('volatile'))), captures: names, hint }
  }

  const refs = facts.get('refs') ?? facts.get('unlisted')
  const captures = listCaptures(site, facts)
  const verdict: Verdict = {
    ...closure(captures ?? [], !!refs, facts.has('wrapped')),
    captures: names,
    source: node,
  }
  if (changes(facts)) Object.assign(verdict, { kind: 'tracked', chains: captureChains(facts) })
  else if (refs) verdict.chains = chainsOf(refs)

  if (!captures || !isCurrentInMemo(site, node, facts)) {
    const note = `tracked by its identity, since ${whyUnlisted(facts, captures)}`
    return { ...unsure(verdict, note), captures: names, chains: verdict.chains, note }
  }
  if (names.length > 0) verdict.hint = methodHint(site, node, `when ${list(names, 'or')} changes`)
  return verdict
}

/** Only for what looks like an action: a function that is read in render must not be marked. */
function methodHint({ origins }: Site, fn: t.Node, when: string): string | undefined {
  if (origins.returnsValue(fn) && !commandsHookResult(origins, fn)) return
  return `re-renders its readers ${when}. If only handlers and effects call it, /* @method */ saves those renders.`
}

/** `() => query.refetch()` */
function commandsHookResult(origins: Origins, fn: t.Node): boolean {
  const call = t.isArrowFunctionExpression(fn) && unwrap(fn.body)
  if (!call || !isCall(call) || /^(get|is|has|can|watch)/.test(calleeName(call) ?? '')) return false
  const origin = origins.ofExpression(call.callee)
  const isFromHook =
    origin.type === 'volatile' || (origin.type === 'value' && origin.source === 'hook')
  return isFromHook && !isBuiltInMethod(calleeName(call))
}

function whyUnlisted(facts: Facts, captures: Capture[] | undefined): string {
  if (facts.has('opaque')) return 'its captures cannot be listed'
  return captures
    ? 'the useMemo around it does not list each capture'
    : 'a capture is out of scope at the return'
}

/** A closure inside a `useMemo` stands for this render's values only if the list covers them. */
function isCurrentInMemo({ listed, dependencies }: Site, node: t.Node, facts: Facts): boolean {
  if (!listed || listed.has(node)) return true
  if (capturesIn(facts).every((binding) => listed.has(binding))) return true
  return [...dependencies.mentionsIn(node).variables].every(
    (binding) => listed.has(binding) || !changes(dependencies.ofVariable(binding)),
  )
}

export function callback(site: Site, origin: OriginOf<'callback'>): Verdict {
  const { dependencies } = site
  const { call, node, isSteady, what } = origin
  const verdict = unknownValue(site, origin, 'function')
  if (verdict.kind === 'volatile') return verdict

  const facts = dependencies.ofCode(node)
  const deps = call.arguments[1]!
  const listFacts = dependencies.ofCode(deps)
  if (t.isArrayExpression(deps) && !changes(facts) && !changes(listFacts)) {
    // A list that names a plain local function renews the callback with every render.
    const method = localFunction(site, node)
    return { ...method, rule: isSteady ? verdict.rule : method.rule, kind: 'method', source: call }
  }

  const cause = changes(facts) ? facts : changes(listFacts) ? listFacts : undefined
  const omitted = omittedBy(site, origin)
  return {
    ...verdict,
    captures: [...new Set([...namesOf(facts), ...namesOf(listFacts)])],
    chains: cause ? captureChains(cause) : verdict.chains,
    note: verdict.note ?? `it keeps the identity that it gets ${what}`,
    hint:
      omitted.length > 0
        ? `has a dependency list that omits ${list(omitted, 'and')}, so it can see an old value, ` +
          'as it would without the bridge. Complete the list, or drop the memo: it is not needed.'
        : undefined,
  }
}

/** The changing variables that a callback mentions and its list does not. */
function omittedBy({ dependencies }: Site, { call }: OriginOf<'callback'>): string[] {
  const [fn, deps] = call.arguments
  if (!t.isArrayExpression(deps)) return []
  const listed = dependencies.mentionsIn(deps).variables
  return [...dependencies.mentionsIn(fn!).variables]
    .filter((binding) => {
      if (listed.has(binding)) return false
      // A plain local function is covered by a list that has all of its captures.
      const facts = dependencies.ofVariable(binding)
      return facts.has('opaque') || capturesIn(facts).some((capture) => !listed.has(capture))
    })
    .map((binding) => binding.identifier.name)
}

function list(names: string[], conjunction: string): string {
  const shown = names.length > 4 ? [...names.slice(0, 3), `${names.length - 3} more`] : names
  return shown.length === 1
    ? shown[0]!
    : `${shown.slice(0, -1).join(', ')} ${conjunction} ${shown.at(-1)}`
}
