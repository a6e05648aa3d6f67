/**
 * Moves a hook's body into a logic hook, and leaves a reader under the old name.
 *
 *     export function useCounter(start) { … }
 *
 *     const _useCounterBridge = createHookBridge({ useStoreLogic: useCounterLogic, hook: useCounter })
 *     export function useCounter(...args) { return _useCounterBridge.useShared(args) }
 *     function useCounterLogic(start) { … }
 */
import type { NodePath } from '@babel/core'
import * as t from '@babel/types'
import type { AnalysedHook } from '../analyse-file'
import type { HookFunction } from '../find/hooks'
import type { RuntimeImports } from './imports'
import { type FreeName, constant } from './names'
import { buildRefresh } from './refresh'
import { object, rewriteReturns } from './returns'

export interface Rewritten {
  /** For the top of the module: a hoisted hook can be given to `bridgeOf` above its declaration. */
  top: t.Statement[]
  before: t.Statement[]
  after: t.Statement[]
}

export interface Target {
  imports: RuntimeImports
  freeName: FreeName
  /** The file's name, if Fast Refresh is wanted. */
  refreshFile: string | undefined
}

export function rewriteHook({ hook, analysis }: AnalysedHook, target: Target): Rewritten {
  const { imports, freeName, refreshFile } = target
  const { path, statement } = hook
  const fn = path.node
  const exportsExpression = t.isExportDefaultDeclaration(statement) && t.isExpression(fn)
  const wanted = hook.name === 'default' ? 'useDefault' : hook.name
  const name = hook.name === 'default' || exportsExpression ? freeName(wanted) : wanted
  // React Compiler and Fast Refresh see only top-level functions whose names start with `use`.
  const logicName = freeName(`${wanted}Logic`)
  const bridgeName = path.scope.generateUid(`${wanted}Bridge`)
  const refresh = refreshFile
    ? buildRefresh(refreshFile, wanted, logicName, freeName(`U${wanted.slice(1)}Host`))
    : undefined
  const host = refresh ? [refresh.host] : []

  const call = t.callExpression(imports.use('createHookBridge'), [
    object({
      useStoreLogic: t.identifier(logicName),
      hook: t.identifier(name),
      name: t.stringLiteral(wanted),
      refresh: refresh?.option,
    }),
  ])
  const bridge = constant(bridgeName, t.addComment(call, 'leading', '#__PURE__'))

  rewriteReturns(fn, analysis.branches, imports)
  const comments = { leadingComments: null, trailingComments: null }
  const logic = { ...fn, ...comments, returnType: null, extra: undefined }
  if (logic.type === 'FunctionExpression' && !isSelfReferring(path)) logic.id = null
  becomeReader(fn, bridgeName)

  if (fn.type === 'FunctionDeclaration') {
    fn.id ??= t.identifier(name)
    const declaration = { ...logic, id: t.identifier(logicName) } as t.FunctionDeclaration
    return { top: [bridge], before: [], after: [declaration, ...host] }
  }
  const before = [constant(logicName, logic as t.Expression), ...host]
  if (!exportsExpression) return { top: [], before, after: [bridge] }
  before.push(constant(name, statement.declaration as t.Expression), bridge)
  statement.declaration = t.identifier(name)
  return { top: [], before, after: [] }
}

/** Changes the node in place, so that it keeps its comments, its position and any `as` around it. */
function becomeReader(fn: HookFunction, bridge: string): void {
  const useShared = t.memberExpression(t.identifier(bridge), t.identifier('useShared'))
  const read = t.callExpression(useShared, [t.identifier('args')])
  Object.assign(fn, {
    params: [t.restElement(t.identifier('args'))],
    body: t.blockStatement([t.returnStatement(read)]),
    typeParameters: null,
    returnType: null,
    innerComments: null,
  })
  if (fn.type === 'ArrowFunctionExpression') fn.expression = false
  if (fn.type === 'FunctionExpression') fn.id = null
}

function isSelfReferring({ node, scope }: NodePath<HookFunction>): boolean {
  const binding = 'id' in node && node.id ? scope.getOwnBinding(node.id.name) : undefined
  return binding?.kind === 'local' && binding.referenced
}
