// @vitest-environment jsdom
/** Each rule beside plain Context. `other` is state that the readers here do not read. */
import { atom } from 'jotai'
import { createInstance } from 'i18next'
import { memo, useEffect, useState } from 'react'
import { describe, expect, test } from 'vitest'
import { loadModule } from '../../../testing/load-module'
import { withoutLogs } from '../../../testing/logs'
import { WAYS, mountSideBySide } from '../../../testing/side-by-side'

const PRELUDE = `
  import { useCallback, useEffect, useMemo, useReducer, useRef, useState } from 'react'
  import { useGetSet } from 'react-use'
  import * as outside from 'outside'
  export const seen = []`

/** A package with state of its own. */
function createOutside() {
  const i18n = createInstance()
  const resources = { en: { translation: { hi: 'Hello' } }, de: { translation: { hi: 'Hallo' } } }
  i18n.init({ lng: 'en', resources, initAsync: false, showSupportNotice: false })
  let n = 0
  class Editor {
    bold = false
    isActive() {
      return this.bold
    }
  }
  const useFlag = () => {
    const [on, set] = useState(false)
    return [on, () => set(!on)]
  }
  const createStore = () => ({ getState: () => n })
  return {
    __esModule: true,
    i18n,
    atom,
    Editor,
    useFlag,
    createStore,
    now: () => n,
    tick: () => n++,
  }
}

describe.each(WAYS)('%s', (_, way) => {
  /** `step` acts on both sides, compares them, and gives the compiled side's text and renders. */
  function mount(body, keys, readers, more = {}) {
    const { context, bridged, compare } = mountSideBySide({
      ...way,
      ...more,
      hook: 'useThing',
      source: `${PRELUDE}
        /* @bridged */
        export function useThing(given) {
          const [other, setOther] = useState(0)
          ${body}
          return { ${keys}, other, touch: () => setOther((n) => n + 1) }
        }`,
      readers,
      load: (code, options) =>
        loadModule(code, { ...options, modules: { ...options.modules, outside: createOutside() } }),
    })
    compare()
    function step(action) {
      withoutLogs(() => [context, bridged].forEach((side) => side.act(action)))
      compare()
      return { ...bridged.shown(), renders: [...new Set(bridged.takeRenders())].sort() }
    }
    return { step, touch: () => step((r) => r.touch()), bridged }
  }

  describe('what cannot be seen is impure', () => {
    const LANGUAGE = `
      const [lang, setLang] = useState('en')
      const choose = (next) => { outside.i18n.changeLanguage(next); setLang(next) }`

    test.each([
      ['a closure', '(key) => outside.i18n.t(key)'],
      ['a useCallback', 'useCallback((key) => outside.i18n.t(key), [])'],
      ['an import', 'outside.i18n.t'],
      ['a @method', '/* @method */ (key) => outside.i18n.t(key)'],
    ])('%s gives the new language, and renders only the reader that calls it', (_, t) => {
      const { step, touch } = mount(LANGUAGE, `lang, choose, t: ${t}`, {
        hi: (r) => r.t('hi', { count: 1 }),
        held: (r) => typeof r.choose,
      })
      expect(touch().renders).toEqual(['hi'])
      expect(step((r) => r.choose('de'))).toMatchObject({ hi: '"Hallo"', renders: ['hi'] })
    })

    test('a function over a global follows the state beside it', () => {
      const body = `const [user, setUser] = useState(null)
        useEffect(() => () => localStorage.clear(), [])
        const key = useRef(Math.random()).current
        const signIn = () => { localStorage.setItem(key, 'x'); setUser('Ada') }`
      const keys = 'user, signIn, isSignedIn: () => !!localStorage.getItem(key)'
      const { step } = mount(body, keys, { signedIn: (r) => r.isSignedIn() })
      expect(step((r) => r.signIn()).signedIn).toBe('true')
    })

    test("useGetSet's getter is current, and its setter renders nobody", () => {
      const { step, touch } = mount('const [get, set] = useGetSet(0)', 'get, set', {
        get: (r) => r.get(),
        set: (r) => r.set,
      })
      expect(step((r) => r.set(2))).toMatchObject({ get: '2', renders: ['get'] })
      expect(touch().renders).toEqual(['get'])
    })

    test.each([
      ['a client that state keeps', 'const [editor] = useState(() => new outside.Editor())'],
      ['a client that a memo keeps', 'const editor = useMemo(() => new outside.Editor(), [given])'],
    ])('%s is live', (_, body) => {
      const { step } = mount(body, 'editor', { bold: (r) => r.editor.isActive() })
      expect(step((r) => r.touch((r.editor.bold = true))).bold).toBe('true')
    })

    test.each([
      ['copied and spread', 'const { skipped, ...rest } = { ...useGetSet(0) }', '...rest'],
      ['spread', 'const { 2: skipped, ...rest } = useGetSet(0)', '...rest'],
    ])("the rest of another hook's result is impure when it is %s", (_, body, keys) => {
      const { step } = mount(body, keys, { get: (r) => r[0]() })
      expect(step((r) => r[1](2)).get).toBe('2')
    })

    test('a store is live, whatever its factory is called', () => {
      const body = 'const [store] = useState(outside.createStore)'
      expect(mount(body, 'store', { store: (r) => typeof r.store }).touch().renders).toEqual([
        'store',
      ])
    })

    test('a @method on a pattern leaves its data a capture', () => {
      const body = '/* @method */ const [on, flip] = outside.useFlag()'
      const { step } = mount(body, 'flip, describe: () => on', {
        on: (r) => r.describe(),
        flip: (r) => r.flip,
      })
      expect(step((r) => r.flip())).toMatchObject({ on: 'true', renders: ['on'] })
      expect(step((r) => r.flip()).on).toBe('false')
    })

    test('a returned component is neither called by the provider nor remounted', () => {
      const body = `const Clock = useCallback(() => {
          useEffect(() => void seen.push('mounted'), [])
          return outside.now()
        }, [])`
      const Reader = ({ useResult }) => {
        const { Clock } = useResult()
        return <Clock />
      }
      const keys = 'Clock, tick: () => { outside.tick(); setOther(other + 1) }'
      const { step, bridged } = mount(body, keys, {}, { components: { clock: Reader } })
      const mounts = bridged.module.seen.length
      expect(step((r) => r.tick()).clock).toBe('1')
      expect(bridged.module.seen).toHaveLength(mounts)
    })

    test.each(['useNow', 'now'])(
      'a function that calls a hook, named %s, is not asked again',
      (key) => {
        const keys = `${key}: () => useRef(0).current + outside.now(), tick: outside.tick`
        const { step } = mount('', keys, { now: (r) => r[key]() })
        expect(step((r) => r.touch(r.tick())).now).toBe('1')
      },
    )

    test('a memoised child that is handed the function gets its new answer', () => {
      const Label = memo(({ of }) => of())
      const Reader = ({ useResult }) => <Label of={useResult().now} />
      const keys = 'now: () => outside.now(), tick: outside.tick'
      const { step } = mount('', keys, {}, { components: { label: Reader } })
      expect(step((r) => r.touch(r.tick())).label).toBe('1')
    })
  })

  describe('an identity that the author chose stays', () => {
    test("a memo's elements are the hook's own", () => {
      const body = `const tabs = useMemo(() => [{ id: 'a' }, { id: 'b' }], [])
        const [index, setIndex] = useState(0)`
      const keys = 'tabs, index, select: (tab) => setIndex(tabs.indexOf(tab))'
      const { step } = mount(body, keys, { index: (r) => r.index })
      expect(step((r) => r.select(r.tabs[1])).index).toBe('1')
    })

    test.each([
      ['a function', 'useCallback(() => outside.now(), [])'],
      ['an object of functions', 'useMemo(() => ({ now() { return outside.now() } }), [])'],
    ])('%s that is impure is still the very one that the hook has', (_, it) => {
      const { step } = mount(
        `const it = ${it}; seen[0] = it`,
        'it, isIt: (x) => x === it, tick: outside.tick',
        {
          same: (r) => r.isIt(r.it),
          now: (r) => (r.it.now ?? r.it)(),
        },
      )
      expect(step((r) => r.touch(r.tick()))).toMatchObject({ same: 'true', now: '1' })
    })

    const watching = (key, effect) => ({
      components: {
        Watcher({ useResult }) {
          const value = useResult()[key]
          useEffect(() => void effect(value), [value])
          return null
        },
      },
    })

    test('an effect on a memo that holds an assigned ref runs once', () => {
      const body = `const socketRef = useRef(null)
        const join = useCallback(() => { socketRef.current = {}; seen.push(1); setOther((n) => n + 1) }, [])
        const chat = useMemo(() => ({ socketRef, join }), [])`
      const { touch, bridged } = mount(
        body,
        'chat',
        {},
        watching('chat', (chat) => chat.join()),
      )
      expect(touch().renders).toEqual([])
      expect(bridged.module.seen).toHaveLength(way.strict ? 2 : 1)
    })

    test('a memo renews for a dependency that it does not read', () => {
      const body = `const [version, setVersion] = useState(0)
        const query = useMemo(() => ({ filter: { page: 1 } }), [version])`
      const { step, touch } = mount(body, 'query, setVersion', { query: (r) => r.query })
      expect(touch().renders).toEqual([])
      expect(step((r) => r.setVersion(1)).renders).toEqual(['query'])
    })

    test.each(['[]', '[given]'])(
      'an atom in a memo with the list %s is one for all readers',
      (list) => {
        const atoms = {}
        const { bridged } = mountSideBySide({
          ...way,
          hook: 'useThing',
          source: `${PRELUDE}
          /* @bridged */
          export function useThing(given) { return useMemo(() => outside.atom(0), ${list}) }`,
          modules: { outside: createOutside() },
          readers: { a: (it) => (atoms.a = it).init, b: (it) => (atoms.b = it).init },
        })
        expect(bridged.shown()).toEqual({ a: '0', b: '0' })
        expect(atoms.a).toBe(atoms.b)
      },
    )
  })

  describe('a forced render means that something changed in place', () => {
    test.each([
      'const [, update] = useReducer((n) => n + 1, 0)',
      'const [unused, set] = useState(0), update = () => set(Math.random())',
      'const update = useReducer(() => ({}), {})[1]',
    ])('%s', (force) => {
      const body = `${force}; const [rows, setRows] = useState([{ n: 0 }])`
      const keys =
        'rows, setRows, copy: rows.slice(), first: () => rows[0].n, update, size: rows.length'
      const { step } = mount(body, keys, {
        rows: (r) => r.rows,
        copy: (r) => r.copy,
        first: (r) => r.first(),
        steady: (r) => [r.size, r.update],
      })
      expect(step((r) => r.update(r.rows[0].n++)).renders).toEqual(['copy', 'first', 'rows'])
    })
  })

  describe('a rebuilt value is unchanged while it holds the same things', () => {
    const STATE = 'const [ids, setIds] = useState([1, 2])'

    test.each([
      'ids.filter(Boolean)',
      '[...ids].sort()',
      '({ ...ids, ...given })',
      '[...new Set(ids)]',
      'new Date(ids.length)',
      'ids.length > 9 ? [] : ids.map(String)',
      'Object.fromEntries(ids.map((id) => [id, true]))',
    ])('%s, and a function over it', (value) => {
      const { step, touch } = mount(
        `${STATE}; const it = ${value}`,
        'it, get: () => JSON.stringify(it), setIds',
        {
          it: (r) => r.it,
          get: (r) => r.get(),
        },
      )
      expect(touch().renders).toEqual([])
      expect(step((r) => r.setIds([1, 2, 3])).renders).toEqual(['get', 'it'])
    })

    test('a default is, but what is given in its place goes by its identity', () => {
      const body = 'const [state, set] = useState({}); const { list = [] } = state'
      const { step, touch } = mount(body, 'list, set', { list: (r) => r.list })
      expect(touch().renders).toEqual([])
      step((r) => r.set({ list: [1] }))
      expect(step((r) => r.set({ list: [1] })).renders).toEqual(['list'])
    })

    test('an element that is mutated through a copy is seen', () => {
      const body = `const [items, setItems] = useState([{ qty: 1 }])
        const more = () => { const next = [...items]; next[0].qty = 2; setItems(next) }`
      const { step } = mount(body, 'first: items[0], all: items.filter(Boolean), more', {
        first: (r) => r.first.qty,
        all: (r) => r.all[0].qty,
      })
      expect(step((r) => r.more())).toMatchObject({ first: '2', all: '2' })
    })
  })

  test('a volatile primitive is unchanged while it is the same', () => {
    const { step, touch } = mount(
      'const ref = useRef(0)',
      'n: ref.current, bump: () => { ref.current++ }',
      {
        n: (r) => r.n,
      },
    )
    expect(touch().renders).toEqual([])
    expect(step((r) => r.touch(r.bump()))).toEqual({ n: '1', renders: ['n'] })
  })

  test.each([
    ['a ref that a handler assigns', 'const it = useRef(0), set = () => { it.current = 1 }'],
    [
      'a DOM node that an effect styles',
      `const [it, set] = useState(null)
       useEffect(() => { if (it) it.style.color = 'red' })`,
    ],
  ])('%s leaves its group steady', (_, body) => {
    const { touch } = mount(body, 'group: { it, set }', { group: (r) => typeof r.group })
    expect(touch().renders).toEqual([])
  })
})
