import { describe, expect, test } from 'vitest'
import { analyseSource } from '../../../testing/analyse-source'

const sourceOf = (body) => `import { useCallback, useMemo, useReducer, useState } from 'react'
  import { useForm } from 'react-hook-form'
  /* @bridged */ function useThing({ onSave }) { const [n, setN] = useState(0); use(n); ${body} }`
const analyse = (body) => analyseSource(sourceOf(body))[0]

test.each([
  ['const [, setOpen] = useDialog(); return { setOpen }', 'foreign-function'],
  ['return { onSave }', 'foreign-function'],
  ['return { next: () => setN(n + 1) }', 'method'],
  ['return { form: useForm() }', 'volatile'],
  ['const [, update] = useReducer(f); return { update, list: load() }', 'volatile'],
  ['return { rows: [n].map((id) => ({ id })) }', 'renewed'],
  ['const f = () => n; return { k: useCallback(() => f(), [f]) }', 'renewed'],
  ['return useMemo(() => ({ n }), [])', 'omitted-dependency'],
  ['return useOther()', 'unsplit'],
])('%s gets the hint %s', (body, code) => {
  expect(analyse(body).advice.map((hint) => hint.code)).toEqual([code])
})

describe('the edit for a list that omits a capture', () => {
  function edited(body) {
    const { edit } = analyse(body).advice[0]
    const source = sourceOf(body)
    return edit && source.slice(0, edit.start) + edit.text + source.slice(edit.end)
  }

  test.each([
    ['[]', '[n]'],
    ['[setN,]', '[setN, n,]'],
  ])('makes %s into %s', (before, after) => {
    const body = (list) => `return { k: useCallback(() => n, ${list}) }`
    expect(edited(body(before))).toBe(sourceOf(body(after)))
  })

  test.each([
    ['is declared below', 'const k = useCallback(() => m, []); const m = n + 1; return { k }'],
    ['is new in each render', 'const f = () => n; return { k: useCallback(() => f(), []) }'],
  ])('is left out where the capture %s', (_, body) => expect(edited(body)).toBeUndefined())
})

test.each([
  'const { k } = useOther(); return { MARK k }',
  'const [, MARK k] = useOther(); return { k }',
  'return { MARK k: onSave, ...useOther() }',
  'return { MARK k() { return n } }',
  'return useMemo(() => ({ MARK k: () => n }), [n])',
  'return useMemo(() => (n ? { MARK k: () => n } : null), [n])',
  'return n && { MARK k: () => n }',
  'const all = n ? { MARK k: () => n } : { MARK k: onSave }; return all',
  'const all = { MARK k: () => n }; log(all); return all',
  'const all = {}; MARK all.k = () => n; return all',
])('@method works in `%s`', (body) => {
  const [plain, marked] = ['', '/* @method */'].map((mark) =>
    analyse(body.replaceAll('MARK', mark)),
  )
  expect([plain.keys.get('k').kind, plain.markable.get('k').isMarked]).toEqual(['tracked', false])
  expect([marked.keys.get('k').kind, marked.markable.get('k').isMarked]).toEqual(['method', true])
})
