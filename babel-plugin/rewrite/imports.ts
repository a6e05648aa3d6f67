import type { NodePath } from '@babel/core'
import * as t from '@babel/types'
import type { FreeName } from './names'

/** The runtime's exports that a file turns out to need. */
export class RuntimeImports {
  private locals = new Map<string, string>()

  constructor(
    private program: NodePath<t.Program>,
    private source: string,
    private freeName: FreeName,
  ) {}

  use(name: string): t.Identifier {
    if (!this.locals.has(name)) {
      // React Compiler and Fast Refresh tell hooks and components by their first letters.
      const isTelling = /^(use)?[A-Z]/.test(name)
      this.locals.set(name, isTelling ? this.freeName(name) : this.program.scope.generateUid(name))
    }
    return t.identifier(this.locals.get(name)!)
  }

  toStatement(): t.Statement {
    const source = t.stringLiteral(this.source)
    const pairs = [...this.locals].map((pair) => pair.map((name) => t.identifier(name)))
    if (!this.isCommonJs()) {
      const specifiers = pairs.map(([imported, local]) => t.importSpecifier(local!, imported!))
      return t.importDeclaration(specifiers, source)
    }
    const pattern = t.objectPattern(pairs.map(([key, local]) => t.objectProperty(key!, local!)))
    const required = t.callExpression(t.identifier('require'), [source])
    return t.variableDeclaration('const', [t.variableDeclarator(pattern, required)])
  }

  /**
   * Babel takes every file for a module unless told otherwise, and so does its import helper. An
   * `import` in a file that sets `module.exports` would break it.
   */
  private isCommonJs(): boolean {
    const { node, scope } = this.program
    if (node.sourceType === 'script') return true
    const isModule = node.body.some(
      (item) => t.isImportDeclaration(item) || t.isExportDeclaration(item),
    )
    return !isModule && ['require', 'module', 'exports'].some((name) => scope.hasGlobal(name))
  }
}
