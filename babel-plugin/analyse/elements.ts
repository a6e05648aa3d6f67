/** The analysis of a tagged component: for each element that it makes, when each prop has changed. */
import type { NodePath } from '@babel/core'
import * as t from '@babel/types'
import { lineOf, unwrap } from '../syntax'
import { Effects } from './effects'
import { Elements, type WrittenElement } from './effects/elements'
import { findForcedRender } from './effects/forced-renders'
import { type PropVerdict, decideProp, isByContents } from './rules/props'
import type { Names } from './scope'
import { Solver } from './solve/facts'
import { RenderValues } from './solve/render-values'
import { at } from './solve/value'
import type { ElementAnalysis, ElementReport, PropReport } from './types'

/**
 * @param marksHandlers Every `on…` prop that it writes for a component is a method.
 * @param isWanted By name, the elements to report on, along with those in their props and children.
 */
export function analyseElements(
  path: NodePath<t.Function>,
  names: Names,
  marksHandlers: boolean,
  isWanted?: (name: string) => boolean,
): ElementAnalysis {
  names.variables.open(path)
  names.subjects.add(path.node)
  const found = new Elements(path, names)
  const values = new RenderValues(new Effects(names), found)
  const solver = new Solver(values)
  const forced = findForcedRender(path.node, [], names)
  // A variable that no prop leads to matters only for its mark, which must be met.
  const prepare = names.marks.areInside ? values.prepare : values.prepareIfLong
  prepare(path.node)
  const alwaysNew = new Set<t.Node>()

  function analyse(element: WrittenElement): ElementReport {
    const { path: exit, name, key, isDom } = element
    prepare(exit.getFunctionParent()!.node)
    const isIdentified = found.isIdentified(exit)
    const lastSpread = element.props.findLastIndex((prop) => !prop.name)
    const childCount = element.props.filter((prop) => prop.name === 'children').length
    const props = new Map<unknown, PropReport>()
    let isAlwaysNew = !!forced

    element.props.forEach((prop, index) => {
      const site = { values, solver, exit, depth: 0, opened: new Map() }
      const isBeforeSpread = index < lastSpread
      let verdict = decideProp(site, prop, { element, marksHandlers, isIdentified, isBeforeSpread })
      if (alwaysNew.has(unwrap(prop.value)) && !isBeforeSpread) {
        const why = `${at('the element', prop.value)} is new in each render`
        verdict = { ...verdict, kind: 'volatile', isAlwaysNew: true, why }
      }
      if (prop.name === 'children') verdict = asChild(verdict, childCount)
      if (forced) verdict = { ...verdict, kind: 'volatile', why: at('the render forced', forced) }
      isAlwaysNew ||= !!verdict.isAlwaysNew

      const { kind, rule, why, isFunction, isMarked } = verdict
      const label = prop.name ?? '(spread)'
      // All children are one prop, and the one that changes most speaks for them.
      const before = prop.name === 'children' ? props.get(label) : undefined
      if (before?.kind === 'volatile' || (before?.rule && !rule)) return
      props.set(prop.name ?? prop, {
        name: label,
        kind,
        reason: `${label} → ${why}`,
        isFunction,
        isMarked,
        node: prop.node,
        rule: prop.name ? rule : undefined,
      })
    })

    const reports = [...props.values()]
    // A component's method keeps its identity even so. React does not mind a new one on a DOM element.
    const hasMethods = !isDom && reports.some(({ kind }) => kind === 'method')
    if (isAlwaysNew) alwaysNew.add(exit.node)
    const isCompared = !isAlwaysNew
    return {
      name,
      line: lineOf(exit.node),
      node: exit.node,
      key,
      props: reports,
      isCompared,
      hasMethods,
      isRepeated: found.isRepeated(exit),
    }
  }

  // Inner elements first, since one that is always new makes those around it so.
  const elements = found
    .within(isWanted ?? (() => true))
    .toReversed()
    .map(analyse)
    .reverse()
  return { elements, helperCalls: [...found.calls], helperLists: [...found.lists] }
}

/** The runtime compares lists of children by their contents unasked, and has no rule for one of many. */
function asChild(verdict: PropVerdict, count: number): PropVerdict {
  if (verdict.rule?.type === 'volatile') return { ...verdict, rule: { type: 'volatile' } }
  return count > 1 || isByContents(verdict.rule)
    ? { ...verdict, rule: undefined, isFunction: false }
    : verdict
}
