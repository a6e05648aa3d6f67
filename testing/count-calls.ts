import type { PluginObj } from '@babel/core'
import * as t from '@babel/types'

/**
 * Makes each function and getter of a module call the global `countCall` with its text. It runs
 * after our plugin's analysis, which would take that call for a side effect. The module's own
 * components and hooks are left out, since React calls those.
 */
export const countCalls: PluginObj = {
  visitor: {
    Function(path) {
      const { node } = path
      const { start, end } = node.body
      const { id } = (t.isVariableDeclarator(path.parent) ? path.parent : node) as { id?: t.Node }
      const isRender = t.isIdentifier(id) ? /^(use|[A-Z])/.test(id.name) : true
      if (start == null || (isRender && !path.getFunctionParent())) return
      const text = t.stringLiteral(`\`${path.hub.getCode()!.slice(start, end!)}\``)
      const call = t.callExpression(t.identifier('countCall'), [text])
      if (t.isBlockStatement(node.body)) node.body.body.unshift(t.expressionStatement(call))
      else node.body = t.sequenceExpression([call, node.body])
    },
  },
}
