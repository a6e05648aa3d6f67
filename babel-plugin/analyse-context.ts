/** Runs the analysis on each component that provides a context, and gives one answer for them all. */
import type { Analysis, Kind, Subject } from './analyse'
import type { Context } from './find/contexts'
import type { Provider } from './find/providers'
import { wholeValueOf } from './find/whole-values'
import { lineOf } from './syntax'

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

  const noGain = whyNoGain(context)
  if (!noGain) return { context, analysis }
  const message = `${name} gains nothing: ${noGain}.`
  analysis.hints = [message]
  analysis.advice = [{ code: 'unsplit', message, node: path.node.id }]
  analysis.markable.clear()
  return { context, analysis, noGain }
}

function whyNoGain({ providers, reads }: Context): string | undefined {
  if (providers.length === 0) return 'this file does not provide it, so move its provider here'
  const kinds = new Set(providers.map(wholeValueOf))
  if (!kinds.has(undefined)) {
    return `its value is ${[...kinds].join(' or ')}, which has nothing to split`
  }
  if (reads.every(({ form }) => form === 'plain')) {
    return 'no component or hook in this file reads it, so move the hook that reads it here'
  }
}

const SEVERITY: Kind[] = ['method', 'tracked', 'volatile']

/** A key is reported as the provider that changes it most has it. */
function join(parts: Analysis[]): Omit<Analysis, 'name' | 'line'> {
  const keys: Analysis['keys'] = new Map()
  for (const [key, report] of parts.flatMap((part) => [...part.keys])) {
    const known = keys.get(key) ?? report
    const worst = SEVERITY.indexOf(report.kind) > SEVERITY.indexOf(known.kind) ? report : known
    keys.set(key, { ...worst, captures: [...new Set([...known.captures, ...report.captures])] })
  }
  const markable: Analysis['markable'] = new Map()
  for (const [key, next] of parts.flatMap((part) => [...part.markable])) {
    const known = markable.get(key) ?? next
    markable.set(key, {
      isFunction: known.isFunction && next.isFunction,
      isMarked: known.isMarked && next.isMarked,
      nodes: [...new Set([...known.nodes, ...next.nodes])],
    })
  }
  return {
    branches: parts.flatMap((part) => part.branches),
    keys,
    hints: [...new Set(parts.flatMap((part) => part.hints))],
    advice: parts.flatMap((part) => part.advice),
    markable,
  }
}
