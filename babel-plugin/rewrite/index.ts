/** Carries out what the analysis decided. It decides nothing itself. */
import type { BabelFile } from '@babel/core'
import * as t from '@babel/types'
import type { FileAnalysis } from '../analyse-file'
import { type Word, withoutWord } from '../find/words'
import { keepsElements, rewriteComponent } from './components'
import { rewriteContexts } from './contexts'
import { type Rewritten, rewriteHook } from './hook'
import { RuntimeImports } from './imports'
import { constant, createFreeName } from './names'
import { rewriteVolatile, rewriteVolatileCaller } from './volatile'

interface Settings {
  importSource: string | undefined
  refresh: boolean
}

/** Leaves Babel's scopes as they were. Tells whether it has changed any code. */
export function rewriteFile(
  file: BabelFile,
  { shared: analysed, components: tagged, volatile }: FileAnalysis,
  settings: Settings,
): boolean {
  for (const item of analysed) {
    for (const tag of ('hook' in item ? item.hook : item.context).tags) removeWord(tag, 'bridged')
  }
  for (const tag of tagged.flatMap(({ tags }) => tags)) removeWord(tag, 'bridged')
  for (const { comment } of volatile) removeWord(comment, 'volatile')
  const hooks = analysed.filter((item) => 'hook' in item)
  const contexts = analysed.filter((item) => 'context' in item).filter(({ noGain }) => !noGain)
  const components = tagged.filter(keepsElements)
  if (hooks.length + contexts.length + components.length + volatile.length === 0) return false

  const { node: program, scope } = file.path
  const freeName = createFreeName(scope)
  // The main entry has all that a context needs too, but it brings zustand.
  const entry = hooks.length > 0 ? 'bridged-hooks' : 'bridged-hooks/context'
  const imports = new RuntimeImports(file.path, settings.importSource ?? entry, freeName)
  const refreshFile = (settings.refresh && file.opts.filename) || undefined

  // First, since a hook's body is about to move, and may read a context.
  const hasEdition = (settings.refresh && contexts.length > 0) || components.length > 0
  const edition = hasEdition ? scope.generateUid('edition') : undefined
  for (const { from } of volatile) if (from) rewriteVolatileCaller(from, imports)
  rewriteContexts(contexts, imports, settings.refresh ? edition : undefined)
  for (const component of components) rewriteComponent(component, imports, edition!)
  const whole = volatile.flatMap(({ path, from }) => (from ? [] : path))
  for (const path of new Set(whole)) rewriteVolatile(path, imports)

  // By the declarator that holds the hook, or else by its statement.
  const rewritten = new Map<t.Node, Rewritten>()
  for (const item of hooks) {
    const { path, statement } = item.hook
    const declarator = path.findParent((parent) => parent.isVariableDeclarator())?.node
    rewritten.set(declarator ?? statement, rewriteHook(item, { imports, freeName, refreshFile }))
  }

  program.body.slice(0, -1).forEach(dropCommentsBelow)
  const body = program.body.flatMap((statement) => surround(statement, rewritten))
  const top = [imports.toStatement(), ...[...rewritten.values()].flatMap((hook) => hook.top)]
  if (edition) top.push(constant(edition, t.objectExpression([])))
  const afterImports = body.findIndex((statement) => !t.isImportDeclaration(statement))
  if (afterImports === 0) moveFileHeader(program.body[0]!, top[0]!)
  program.body = body.toSpliced(afterImports, 0, ...top)
  return true
}

/** `const useA = …, b = bridgeOf(useA)` is taken apart, so that the bridge can come between. */
function surround(statement: t.Statement, rewritten: Map<t.Node, Rewritten>): t.Statement[] {
  const around = (part: t.Statement, key: t.Node): t.Statement[] => {
    const { before = [], after = [] } = rewritten.get(key) ?? {}
    if (after.length > 0) {
      after.at(-1)!.trailingComments = part.trailingComments
      part.trailingComments = null
    }
    return [...before, part, ...after]
  }
  const isExport = t.isExportNamedDeclaration(statement)
  const declaration = isExport ? statement.declaration : statement
  if (
    !t.isVariableDeclaration(declaration) ||
    !declaration.declarations.some((d) => rewritten.has(d))
  ) {
    return around(statement, statement)
  }
  return declaration.declarations.flatMap((declarator, index, { length }) => {
    const single = { ...declaration, declarations: [declarator] }
    const part: t.Statement = isExport ? { ...statement, declaration: single } : single
    if (index > 0) part.leadingComments = null
    if (index < length - 1) part.trailingComments = null
    return around(part, declarator)
  })
}

/** The parser gives the comments between two statements to both, and the first would print them. */
function dropCommentsBelow(statement: t.Statement): void {
  const line = statement.loc?.end.line
  statement.trailingComments = statement.trailingComments?.filter(
    (comment) => comment.loc?.start.line === line,
  )
}

/** Without the word, the output is left alone by a second run. */
function removeWord(comment: t.Comment, word: Word): void {
  comment.value = withoutWord(comment, word)
  if (!/[^\s*/!]/.test(comment.value)) comment.ignore = true
}

/** A licence or a pragma such as `@jsxImportSource` must stay first in the file. */
function moveFileHeader(from: t.Statement, to: t.Statement): void {
  const comments = from.leadingComments ?? []
  const length =
    1 +
    comments.findLastIndex((comment, index) => {
      const next = comments[index + 1] ?? from
      const standsApart = (next.loc?.start.line ?? 0) > (comment.loc?.end.line ?? 0) + 1
      return standsApart || /^!|@(jsx|flow|ts-nocheck|license|\w+-environment)/.test(comment.value)
    })
  to.leadingComments = comments.splice(0, length)
}
