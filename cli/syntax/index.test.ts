import { describe, expect, test } from 'vitest'
import { parseTree, toBabelFile } from '../../babel-plugin/source-file-tree'
import { indexFile } from '.'
import { pathOf } from './path'

const indexed = (code, name = 'a.tsx') => toBabelFile(parseTree(code, name), code, name, indexFile)
const byBabel = (code, name = 'a.tsx') => toBabelFile(parseTree(code, name), code, name)

const idOf = (path) => path && `${path.type} ${path.node?.start}`
const placeOf = ({ line, column }) => `${line}:${column}`

const describeBinding = (binding) => [
  binding.kind,
  binding.constant,
  binding.identifier.start,
  [binding.path, binding.scope.path].map(idOf),
  binding.referencePaths.map(idOf),
  binding.constantViolations.map(idOf),
]

/** All that the analysis can ask of each path, a line for each. */
function describeFile(file) {
  const lines = []
  function enter(path) {
    const { node, key, listKey, parentPath, scope } = path
    const where = [idOf(path), key, listKey ?? '', idOf(parentPath), idOf(scope.path)]
    const binding = typeof node.name === 'string' && scope.getBinding(node.name)
    const name = typeof node.name === 'string' && [idOf(binding?.path), scope.hasGlobal(node.name)]
    const own = scope.path === path && [
      [scope.getFunctionParent()?.path, scope.getProgramParent().path].map(idOf),
      // Babel lists the name of a `declare class` with no binding.
      Object.entries(scope.bindings).flatMap(([name, found]) =>
        found ? [[name, describeBinding(found)]] : [],
      ),
    ]
    lines.push(JSON.stringify([where, [node.loc.start, node.loc.end].map(placeOf), name, own]))
  }
  enter(file.path)
  file.path.traverse({ enter })
  return lines
}

describe('the paths and scopes are those of Babel', () => {
  test.each([
    'var a = 1; function f() { var a; { var b; let a2 } return a + b + c }; var a = 2',
    'for (var i = 0, j; i < 3; i++) { var k = i; function g() {} } for (x of xs) x--; for (const y in o) delete y',
    'for (var key in o) for ([a, { b }] of key) while (a) var c',
    'let a, b; [a, { b = 1, ...r }] = f(); (a as T) = 1; a! += 1; missing = 2; other++',
    'function f(a = b, { c = a, [d]: e } = {}, ...rest) { var b, d; return () => arguments }',
    'const f = function g(h = g) { return g }, k = function k(k) { return k }, m = function m() { var m }',
    'class A extends B { static { var x } [A.key](key) { return A } p = () => this.q; #r = A }',
    'const C = class D { m() { return D } }; const o = { [key](key) {}, get a() { return o }, key }',
    'try { f() } catch ({ message = fallback, code }) { var v = code } finally { let v2 }',
    'switch (x) { case 1: let x; function f() {} } label: for (;;) break label',
    "import a, * as n from 'a'; import { b as c, type T } from 'b'; import type U from 'u'; export { a, c as d }",
    "export const [a, b] = f(); export default function g() {}; export class K {}; export * as n from 'n'",
    "import x = require('x'); import y = x.y; declare const d: typeof x; declare class E {}; declare function h(a): void",
    'namespace N { export const a = 1; var b = a } enum E { A = 1, B = A } type T = typeof N.a; interface I { a: T }',
    'function f(a): void; function f<T extends typeof g>(this: T, a?: T): T { return a as typeof a }',
    'class A { constructor(private a, @inject(b) b = a) {} @bound(c) m(c) {} }',
    'const a = <A.B c={c} d="e" {...f}><g.h />{i}<j-k l:m />text</A.B>',
    'async function f() { await using r = open(); for await (const c of r) c }',
    'a\r\nb\rc\u2028d; `\r\n${e}\u2029`; "f\\\n"; /*\n*/ g',
  ])('%s', (code) => {
    expect(describeFile(indexed(code))).toEqual(describeFile(byBabel(code)))
  })

  test('in Flow', () => {
    const code = '// @flow\nimport typeof A from "a"; type B = A; declare var c: B; (c: typeof c)'
    expect(describeFile(indexed(code, 'a.js'))).toEqual(describeFile(byBabel(code, 'a.js')))
  })

  const sources = import.meta.glob(['../*/*.ts', '../../fixtures/written/*/code.*'], {
    query: '?raw',
    import: 'default',
    eager: true,
  })

  test("in the commands' own source and in every fixture", { timeout: 60_000 }, () => {
    expect(Object.keys(sources).length).toBeGreaterThan(50)
    for (const [name, code] of Object.entries(sources))
      expect(describeFile(indexed(code, name)), name).toEqual(describeFile(byBabel(code, name)))
  })
})

test('a name that the build finds declared twice is an error here too', () => {
  const code = '// @flow\ndeclare var a: number; let a'
  expect(() => byBabel(code, 'a.js')).toThrow(/"a"|'a'/)
  expect(() => indexed(code, 'a.js')).toThrow(/"a"|'a'/)
})

test.each([
  ['an element', (program) => program.get('body.0.declarations.0.id.elements.1')],
  ['a hole', (program) => program.get('body.0.declarations.0.id.elements')[0]],
  ['a child that is missing', (program) => program.get('body.1.alternate')],
  ['a sibling by its name', (program) => program.get('body.1.test').getSibling('consequent')],
  ['the last earlier sibling', (program) => program.get('body.2').getAllPrevSiblings()[0]],
  ['the sibling after the last', (program) => program.get('body.2').getNextSibling()],
  ['the statement around', (program) => program.get('body.1.test').getStatementParent()],
])('it finds %s as Babel does', (_, find) => {
  const code = 'const [, a] = b; if (a) c(); d'
  const [found, expected] = [indexed, byBabel].map((read) => find(read(code).path))
  expect([found.node?.start, found.key]).toEqual([expected.node?.start, expected.key])
})

test('a traversal enters, skips and exits in the order of Babel', () => {
  const orderIn = ({ path }) => {
    const order = []
    path.traverse({
      Function: {
        enter: (fn) => (fn.node.async ? fn.skip() : void order.push(`enter ${idOf(fn)}`)),
        exit: (fn) => void order.push(`exit ${idOf(fn)}`),
      },
      'ReferencedIdentifier|ThisExpression': (name) => void order.push(idOf(name)),
    })
    return order
  }
  const code = 'a(() => b.c(function () { this }, async () => d), e)'
  expect(orderIn(indexed(code))).toHaveLength(8)
  expect(orderIn(indexed(code))).toEqual(orderIn(byBabel(code)))
})

test('a node leads to its path', () => {
  const callee = indexed('a.b()').path.get('body.0.expression.callee')
  expect(pathOf(callee.node.object).parentPath).toBe(callee)
})
