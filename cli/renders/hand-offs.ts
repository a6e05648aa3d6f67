/**
 * Whether a function that is handed on runs with the render, where only its receiver can tell.
 *
 *     safely(() => localStorage.theme)          `safely` calls its parameter
 *     <Cell onFormat={() => Date.now()} />      `Cell` calls it as it renders, whatever its name
 *     <Menu pick={() => Date.now()} />          `Menu` only gives it to a button
 */
import type { NodePath } from '@babel/core'
import * as t from '@babel/types'
import { type Step, stepPastChoices } from '../../babel-plugin/analyse/effects/steps'
import { runsWithRender, timeOf } from '../../babel-plugin/analyse/effects/timing'
import { takesReplacer } from '../../babel-plugin/analyse/scope/built-ins'
import { type Call, calleeName } from '../../babel-plugin/syntax'
import type { Definitions } from '../project/definitions'
import { usesOfProp } from '../readers'

/** @param seen The variables on the way here. */
export function runsInRender(step: Step, definitions: Definitions, seen: t.Node[] = []): boolean {
  const { kind, from, to, key } = step
  function runsFrom(variable: NodePath | undefined): boolean {
    if (variable?.isAssignmentPattern()) return runsFrom(variable.get('left'))
    if (!variable?.isIdentifier() || seen.includes(variable.node)) return false
    const home = variable.getFunctionParent()
    const references = variable.scope.getBinding(variable.node.name)?.referencePaths ?? []
    return references.some(
      (use) =>
        runsWith(use, home) &&
        runsInRender(stepPastChoices(use), definitions, [...seen, variable.node]),
    )
  }

  if (kind === 'prop') {
    const isHandler = timeOf(step) === 'handler'
    const { name } = to.parent as t.JSXOpeningElement
    if (t.isJSXIdentifier(name) && t.react.isCompatTag(name.name) && isHandler) return false
    const uses = usesOfProp(definitions, to, key!)
    return isHandler
      ? uses.some(({ kind }) => kind === 'render')
      : uses.length === 0 || uses.some(({ kind }) => kind !== 'handler' && kind !== 'late')
  }
  if (kind === 'assign' || kind === 'default') return runsFrom(to)
  if (kind !== 'pass' || timeOf(step)) return runsWithRender(step)
  return (
    takesReplacer(calleeName(to.node as Call)) ||
    definitions
      .of(to.get('callee') as NodePath)
      .some(
        (one) => one.kind === 'function' && runsFrom(one.path.get('params')[from.key as number]),
      )
  )
}

/** Whether this code runs whenever `home` does, as far as its own file shows. */
function runsWith(code: NodePath, home: NodePath | null): boolean {
  const fn = code.getFunctionParent()
  return fn === home || (!!fn && runsWithRender(stepPastChoices(fn)) && runsWith(fn, home))
}
