/** Writes a module with an annotated hook in the two forms that share state. */
import { parseSync } from '@babel/core'
import * as t from '@babel/types'

/** The module that gives `useProbe`, an effect that looks at the page from inside the provider. */
export const PROBE = 'side-by-side/probe'

export interface Forms {
  /** The source, with the probe in the hook. */
  hook: string
  /**
   * The hook's body in a component, each `return x` as `return <Shared.Provider value={x}>`.
   * It exports `SharedProvider`, which takes `logicArgs`, and `useSharedValue`.
   */
  context: string
}

type Edit = [start: number, end: number, text: string]

export function writeForms(source: string, name: string): Forms {
  const file = parseSync(source, {
    configFile: false,
    babelrc: false,
    browserslistConfigFile: false,
    sourceType: 'unambiguous',
    parserOpts: { plugins: ['typescript', 'jsx'] },
  })!
  const { hook, tag } = findHook(file, name)
  const isModule = file.program.sourceType === 'module'
  const imports = (names: string, from: string): string =>
    isModule ? `import { ${names} } from '${from}'` : `const { ${names} } = require('${from}')`
  const probe = imports('useProbe', PROBE)

  const { body } = hook
  const start = (body.extra?.parenStart as number | undefined) ?? body.start!
  const writeBody = (edits: Edit[], wrap: (value: string) => string, last = ''): string =>
    t.isBlockStatement(body)
      ? `{ useProbe(); ${edit(source, edits, start + 1, body.end! - 1)}${last}}`
      : `{ useProbe(); return ${wrap(source.slice(start, hook.end!))} }`
  const withBody = (text: string, ...more: Edit[]): string =>
    edit(source, [...more, [start, hook.end!, text]])

  const provide = (value: string): string =>
    `<Shared.Provider value={${value}}>{sharedChildren}</Shared.Provider>`
  const returns = returnsOf(body).map(({ start, end, argument }): Edit => {
    const value = argument ? source.slice(argument.start!, argument.end!) : 'undefined'
    return [
      start!,
      end!,
      `return ${provide(t.isSequenceExpression(argument) ? `(${value})` : value)};`,
    ]
  })
  const fallsOff = t.isBlockStatement(body) && mayFallOff(body)
  const provider = writeBody(returns, provide, fallsOff ? `return ${provide('undefined')}\n` : '')
  const exported = isModule ? 'export ' : ''
  const context = [
    withBody('{}', [tag.start!, tag.end!, '']),
    probe,
    ...['createContext', 'useContext']
      .filter((name) => !new RegExp(`[{,]\\s*${name}\\s*[,}]`).test(source))
      .map((name) => imports(name, 'react')),
    '/* @bridged */',
    'const Shared = createContext(null)',
    `${exported}function SharedProvider({ logicArgs: [${hook.params.map((param) => untyped(source, param)).join(', ')}], children: sharedChildren })`,
    usesArguments(body) ? provider.replaceAll('arguments[', 'arguments[0].logicArgs[') : provider,
    `${exported}function useSharedValue() { return useContext(Shared) }`,
    isModule ? '' : 'Object.assign(module.exports, { SharedProvider, useSharedValue })',
  ]

  return {
    hook: `${withBody(writeBody([], (value) => value))}\n${probe}`,
    context: context.join('\n'),
  }
}

/** The function that is declared under this name, or else the last that is annotated. */
function findHook(file: t.File, name: string): { hook: t.Function; tag: t.Comment } {
  const tags = file.comments!.filter(({ value }) => value.includes('@bridged'))
  const statements = file.program.body
  const declares = (statement: t.Statement): boolean =>
    name in t.getOuterBindingIdentifiers(statement) && !!firstFunction(statement)
  const statement =
    statements.find(declares) ??
    statements.find((statement) => statement.end! > tags.at(-1)!.end! && firstFunction(statement))
  const hook = statement && firstFunction(statement)
  const tag = hook && tags.findLast(({ end }) => end! <= hook.start!)
  if (!hook || !tag) throw new Error(`The source has no annotated hook ${name}.`)
  return { hook, tag }
}

function firstFunction(root: t.Node): t.Function | undefined {
  if (t.isFunction(root)) return root
  for (const child of childrenOf(root)) {
    const found = firstFunction(child)
    if (found) return found
  }
}

function returnsOf(node: t.Node): t.ReturnStatement[] {
  if (t.isReturnStatement(node)) return [node]
  return t.isFunction(node) || t.isExpression(node) ? [] : childrenOf(node).flatMap(returnsOf)
}

function usesArguments(node: t.Node): boolean {
  if (t.isFunction(node) && !t.isArrowFunctionExpression(node)) return false
  return t.isIdentifier(node, { name: 'arguments' }) || childrenOf(node).some(usesArguments)
}

const childrenOf = (node: t.Node): t.Node[] =>
  t.VISITOR_KEYS[node.type]!.flatMap((key) => node[key as keyof t.Node] as unknown).filter(
    Boolean,
  ) as t.Node[]

const mayFallOff = ({ body }: t.BlockStatement): boolean =>
  !body.some((statement) => t.isReturnStatement(statement))

/** A parameter as an element of a pattern, where it can have no type. */
function untyped(source: string, param: t.Node): string {
  if (t.isAssignmentPattern(param)) {
    return untyped(source, param.left) + source.slice(param.left.end!, param.end!)
  }
  if (t.isIdentifier(param)) return param.name
  return source.slice(param.start!, (param as t.ObjectPattern).typeAnnotation?.start ?? param.end!)
}

/** A part of the source, with the edits made. They are in order. */
function edit(source: string, edits: Edit[], from = 0, to = source.length): string {
  let text = ''
  for (const [start, end, replacement] of edits) {
    text += source.slice(from, start) + replacement
    from = end
  }
  return text + source.slice(from, to)
}
