import { describe, expect, test } from 'vitest'
import { analyseSource } from '../../../testing/analyse-source'
import { FOLLOWS_PROVIDER } from '../rules/functions'

/** The lines of `body` start at line 5. */
const analyse = (...body) =>
  analyseSource(
    [
      "import { useCallback, useMemo, useRef, useState } from 'react'",
      "import { useForm } from 'react-hook-form'",
      '/* @bridged */ function useThing(limit) {',
      "const [text, setText] = useState('')",
      ...body,
      '}',
    ].join('\n'),
  )[0]

describe('reasons', () => {
  test('lead from the key through each function to the changing variable', () => {
    const { name, line, keys } = analyse(
      'const send = () => post(text)',
      'const submit = () => send()',
      'return { submit }',
    )
    expect([name, line]).toEqual(['useThing', 3])
    expect(keys.get('submit')).toEqual({
      kind: 'tracked',
      captures: ['text'],
      reason: `submit → send → text, state on line 4 (${FOLLOWS_PROVIDER}: send, post, unseen code on line 5)`,
    })
  })

  test.each([
    ['return { k: text }', 'k → state on line 4'],
    ['return { k: setText }', 'k → the stable function of useState on line 4'],
    ["return { k: () => setText('') }", 'k → closes over nothing that changes'],
    ["return { k: useCallback(() => setText(''), []) }", 'k → closes over nothing that changes'],
    [
      'return { k: () => text + limit }',
      'k → text, state on line 4; k → limit, a parameter on line 3',
    ],
    [
      'const a = () => text, b = () => a(); return { k: () => b() + a() }',
      'k → a → text, state on line 4',
    ],
    ['return { /* @method */ k: () => text }', 'k → marked @method on line 5'],
    ['const r = useRef(); return { k: r.current }', 'k → the content of a ref on line 5'],
    [
      'const r = useRef(); r.current = 1; return { k: r }',
      'k → a ref on line 5 (the hook assigns it, so its `current` is tracked too)',
    ],
    [
      'const r = useRef(); return { k: () => r.current }',
      `k → r, a ref on line 5 (${FOLLOWS_PROVIDER})`,
    ],
    [
      'const f = useForm(); return { k: () => f.watch() }',
      `k → f, from useForm on line 5, which mutates in place (${FOLLOWS_PROVIDER})`,
    ],
    ['const [s] = useState([1]);\ns.push(2); return { k: s }', 'k → mutated in place on line 6'],
    [
      'return { k() { return this.n } }',
      'k → `this` on line 5 (tracked by its identity, since its captures cannot be listed)',
    ],
    ['return { k: () => 1, ...limit }', 'k → a spread on line 5 may replace it'],
    ['return limit ? { k: () => 1 } : { k: () => 2 }', 'k → the branches return different values'],
    ['return limit ? { k: setText } : {}', 'k → not every branch returns it'],
  ])('%s', (body, reason) => {
    expect(analyse(body).keys.get('k').reason).toBe(reason)
  })

  test('leave out the middle of a long chain, and keep its end', () => {
    const chain = Array.from({ length: 20 }, (_, i) => `const f${i + 1} = () => f${i}()`)
    const { keys } = analyse('const f0 = () => text', ...chain, 'return { f20 }')
    expect(keys.get('f20').reason).toMatch(/^f20 → f19 → .* → f12 → … → text, state on line 4$/)
  })
})

describe('captures', () => {
  test.each([
    ['(n = text) => n', ['text']],
    ['() => <limit.Tag title={text} />', ['limit', 'text']],
    ['() => ({ [text]: 1, limit: 2 }).limit', ['text']],
    ['limit ? () => text : () => 0', ['limit', 'text']],
    ['useCallback(() => text, [limit])', ['text', 'limit']],

    ['{ nested: () => text, other: () => limit }', ['text', 'limit']],
    ['(text) => text', []],
    ['(n: typeof text) => n as typeof limit', []],
    ['() => setText(Math.PI)', []],
  ])('of %s are %j', (value, captures) => {
    const found = analyse(`return { k: ${value} }`).keys.get('k').captures
    expect(found.toSorted()).toEqual(captures.toSorted())
  })

  test('are joined over all branches', () => {
    const { keys } = analyse('if (limit) return { k: () => text }', 'return { k: () => limit }')
    expect(keys.get('k').captures).toEqual(['text', 'limit'])
  })
})

test.each([
  ['const k = [...text]; return limit ? { k } : { k, limit }', 'rebuilt'],
  ['const k = [...text]; if (limit) return { k }; return { k, limit }', 'rebuilt'],
  ['const k = [...text]; return { k, shown: limit ? k : [] }', 'identity'],
  ['const more = limit ? { k: () => 1 } : null; return { k: () => text, ...more }', 'closure'],
])('in `%s`, k has the rule %s', (body, type) => {
  expect(analyse(body).branches[0].members.get('k').rule.type).toBe(type)
})

describe('hints', () => {
  test.each([
    ['return { save() { post(text) } }', /^save re-renders its readers when text changes.*@method/],
    [
      '/* @volatile */ const f = useGrid(); return { clear: () => { f.reset() } }',
      /^clear .* every render .*@method/,
    ],
    ['const q = useQuery(); return { load: () => q.refetch() }', /^load .* q changes.*@method/],
    ['return { k: useCallback(() => text + limit, [limit]) }', /^k has a .* that omits text, so/],
    ['return useOther()', /^The result on line 5 cannot be split .*from useOther on line 5/],
    ['return { text, ...limit }', /^Some keys of the result on line 5 cannot be split/],
  ])('are given for %s', (body, hint) => {
    expect(analyse(body).hints).toEqual([expect.stringMatching(hint)])
  })

  test.each([
    'return { isEmpty: () => !text }',
    'const list = useList(); return { has: (x) => list.includes(x) }',
    'const f = useForm(); return { all: () => f.getValues() }',
    'const get = () => text; return { k: useCallback(() => get(), [text]) }',
    'return text',
    'return text.length > limit',
    'return limit ? { text } : null',
  ])('are not given for %s', (body) => {
    expect(analyse(body).hints).toEqual([])
  })
})
