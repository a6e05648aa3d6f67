/**
 * TypeScript keeps types and values apart, so a file may import a type and declare a value of the
 * same name. Babel's scopes have one table for both, and would throw or bind the name to the import.
 *
 *     import { Cart } from './types'        import { type Cart as Cart } from './types'
 *     const Cart = createContext<Cart>()    const Cart = createContext<Cart>()
 */
import { type ParseError, type ParserOptions, parse } from '@babel/parser'
import * as t from '@babel/types'

export function parseTypeScript(code: string, options: ParserOptions): ReturnType<typeof parse> {
  try {
    const ast = parse(code, options)
    separateTypeImports(ast.program)
    return ast
  } catch (error) {
    // The parser allows the clash for `import { Cart }`, but not for `import Cart`.
    if (redeclaredName(error) === undefined) throw error
    const ast = parse(code, { ...options, errorRecovery: true })
    const types = separateTypeImports(ast.program)
    const other = ast.errors?.find((found) => !types.delete(redeclaredName(found)!))
    if (other) throw other
    return ast
  }
}

function redeclaredName(error: unknown): string | undefined {
  const { reasonCode, details } = error as ParseError & { details: { identifierName: string } }
  return reasonCode === 'VarRedeclaration' ? details.identifierName : undefined
}

/** Gives the names that are both imported and declared. */
function separateTypeImports({ body }: t.Program): Set<string> {
  const values = new Set(body.flatMap(valuesDeclaredBy))
  const types = new Set<string>()
  for (const statement of body) {
    if (!t.isImportDeclaration(statement)) continue
    for (const specifier of statement.specifiers) {
      if (!values.has(specifier.local.name)) continue
      types.add(specifier.local.name)
      // With a space it is another name to the scopes, and the same name once it is printed.
      specifier.local.name += ' '
      if (t.isImportSpecifier(specifier) && statement.importKind === 'value') {
        specifier.importKind = 'type'
      }
    }
  }
  return types
}

function valuesDeclaredBy(statement: t.Statement): string[] {
  const node = 'declaration' in statement ? statement.declaration : statement
  const isValue =
    t.isVariableDeclaration(node) || t.isFunctionDeclaration(node) || t.isClassDeclaration(node)
  return isValue ? Object.keys(t.getOuterBindingIdentifiers(node)) : []
}
