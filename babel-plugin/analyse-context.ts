/** Runs the analysis on each component that provides a context, and gives one answer for them all. */
import type { NodePath } from '@babel/core'
import type { Node } from '@babel/types'
import type { Analysis, Hint, Subject } from './analyse'
import type { Context } from './find/contexts'
import type { Provider } from './find/providers'
import { wholeValueOf } from './find/whole-values'
import { inner } from './find/wrappers'
import { joinDeliveries, joinKeys } from './join-keys'
import { lineOf, unwrap } from './syntax'

export interface AnalysedContext {
  context: Context
  analysis: Analysis
  /** Why the tag changes nothing. Such a context is left as plain React. */
  noGain?: string
}

export function analyseContext(
  context: Context,
  analyse: (subject: Subject) => Analysis,
): AnalysedContext {
  const { name, path, providers } = context
  const byComponent = new Map<Provider['component'], NonNullable<Subject['results']>>()
  for (const { component, value } of providers) {
    if (value) byComponent.set(component, [...(byComponent.get(component) ?? []), value])
  }
  const parts = [...byComponent].map(([path, results]) => analyse({ name, path, results }))
  const analysis = { name, line: lineOf(path.node), ...join(parts) }
  const whole = new Set(
    providers.flatMap(({ value, splitTag }) => (value && !splitTag ? wholeChoicesOf(value) : [])),
  )
  const forced = new Set(
    providers.flatMap(({ value, splitTag }) => (splitTag ? unwrap(value!.node) : [])),
  )
  for (const { node, others } of analysis.branches) {
    // Its keys were made elsewhere, as those of another hook's result are.
    if (forced.has(unwrap(node)) && others?.rule.type === 'identity')
      others.rule.level ??= 'foreign'
  }
  analysis.branches = analysis.branches.map((branch) =>
    // A list such as `items.filter(…)` is new in each render, so it has no identity to keep.
    whole.has(unwrap(branch.node)) && branch.others?.rule.type !== 'rebuilt'
      ? { node: branch.node, isSteady: true }
      : branch,
  )

  const advise = (message: string, code: Hint['code'] = 'unsplit'): void => {
    analysis.hints.push(message)
    analysis.advice.push({ code, message, node: context.binding.identifier })
  }
  const half = missingHalfOf(context)
  const noGain =
    whyWhole(context, analysis) ??
    (context.isShared ? undefined : half && `no component or hook in this file ${half}s it`)
  if (noGain) {
    Object.assign(analysis, { hints: [], advice: [], markable: new Map() })
    advise(`${name} gains nothing: ${noGain}.`)
  } else if (half) {
    advise(
      `No component or hook here ${half}s ${name}. Tag it in each file that does, too.`,
      'other-files',
    )
  }
  return { context, analysis, noGain }
}

/** The value, and each choice of `a ? b : c` in it, where readers must get that very object. */
function wholeChoicesOf(value: NodePath): Node[] {
  const choices = (path: NodePath): NodePath[] =>
    path.isConditionalExpression()
      ? [path, ...choices(inner(path.get('consequent'))), ...choices(inner(path.get('alternate')))]
      : [path]
  return choices(inner(value)).flatMap((path) => (wholeValueOf(path) ? path.node : []))
}

function whyWhole({ providers }: Context, { branches }: Analysis): string | undefined {
  if (providers.length === 0 || !branches.every(({ isSteady }) => isSteady)) return
  const kinds = providers.map(({ value }) =>
    value ? (wholeValueOf(value) ?? 'one object that is kept') : 'a prop',
  )
  return `its value is ${[...new Set(kinds)].join(' or ')}, so there is nothing to split`
}

/** A gain takes a split provider and a tracked read, in one file or in two. */
function missingHalfOf({ providers, reads }: Context): 'provide' | 'read' | undefined {
  if (providers.length === 0) return 'provide'
  if (reads.every(({ form }) => form === 'plain')) return 'read'
}

function join(parts: Analysis[]): Omit<Analysis, 'name' | 'line'> {
  return {
    branches: parts.flatMap((part) => part.branches),
    hints: [...new Set(parts.flatMap((part) => part.hints))],
    advice: parts.flatMap((part) => part.advice),
    deliveries: joinDeliveries(parts),
    ...joinKeys(parts, (first, next) => ({ nodes: [...new Set([...first.nodes, ...next.nodes])] })),
  }
}
