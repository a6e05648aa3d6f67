/**
 * Fast Refresh keeps the state of a component that it can see calling a hook by name, and remounts
 * it when that hook's own calls change. So in development the provider's host is written here:
 *
 *     function UseCounterHost({ args, provide }) {
 *       'use no memo'
 *       return provide(useCounterLogic(...args), UseCounterHost)
 *     }
 */
import { createHash } from 'node:crypto'
import * as t from '@babel/types'
import { object } from './returns'

export interface RefreshSupport {
  host: t.FunctionDeclaration
  option: t.Expression
}

export function buildRefresh(
  filename: string,
  hook: string,
  logic: string,
  host: string,
): RefreshSupport {
  const id = (name: string): t.Identifier => t.identifier(name)
  const props = ['args', 'provide'].map((name) => t.objectProperty(id(name), id(name), false, true))
  const result = t.callExpression(id(logic), [t.spreadElement(id('args'))])
  const body = t.blockStatement(
    [t.returnStatement(t.callExpression(id('provide'), [result, id(host)]))],
    // React Compiler would skip the provider's render where a volatile value needs one.
    [t.directive(t.directiveLiteral('use no memo'))],
  )
  const hash = createHash('sha256').update(`${filename}\0${hook}`).digest('hex').slice(0, 16)
  return {
    host: t.functionDeclaration(id(host), [t.objectPattern(props)], body),
    option: object({ id: t.stringLiteral(hash), Host: id(host) }),
  }
}
