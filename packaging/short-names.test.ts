import { globSync } from 'tinyglobby'
import ts from 'typescript'
import { expect, test } from 'vitest'
import { INTERNAL_NAMES, isRuntimeFile } from './short-names'

/** The types that describe objects from outside: React's, compiled code's and users'. */
const OUTSIDE =
  /^(Split|Dispatcher|Internals|ContextFields|Fiber|Definition|Refresh|HostProps|Edition|TrackedProps)$/

test('each name that the build shortens is declared by the runtime, for its own use', () => {
  const files = globSync('runtime/**/*.ts', { absolute: true, ignore: '**/*.test*' })
  const options = { strict: true, module: ts.ModuleKind.Preserve, target: ts.ScriptTarget.ES2022 }
  const program = ts.createProgram(files, { ...options, types: [] })
  const checker = program.getTypeChecker()
  const isOurs = (declaration) =>
    isRuntimeFile(declaration.getSourceFile().fileName) &&
    !declaration.getSourceFile().fileName.endsWith('runtime/types.ts') &&
    !OUTSIDE.test(declaration.parent.name?.text)

  const used = new Set()
  const foreign = []
  function visit(node) {
    const isMember =
      ts.isPropertyAccessExpression(node) || ts.isTypeElement(node) || ts.isClassElement(node)
    const name = isMember && node.name?.text
    if (INTERNAL_NAMES.includes(name)) {
      used.add(name)
      if (!checker.getSymbolAtLocation(node.name)?.declarations?.every(isOurs))
        foreign.push(`${node.getSourceFile().fileName}: ${node.getText()}`)
    }
    ts.forEachChild(node, visit)
  }
  for (const file of files) visit(program.getSourceFile(file))
  expect(foreign).toEqual([])
  expect(INTERNAL_NAMES.filter((name) => !used.has(name))).toEqual([])
})
