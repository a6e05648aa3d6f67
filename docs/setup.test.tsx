// @vitest-environment jsdom
// What setup.md says of MobX and of React Compiler, each beside the fault that it mends.
import { act, render } from '@testing-library/react'
import reactCompiler from 'babel-plugin-react-compiler'
import { describe, expect, test } from 'vitest'
import plugin from '../babel-plugin'
import { loadModule } from '../testing/load-module'

/** The text after `probe.change()`. The module exports `App` and `probe`. */
async function textAfterChange(source, plugins = [plugin]) {
  const { App, probe } = loadModule(source, { plugins })
  const { container } = render(<App />)
  await act(async () => probe.change())
  return container.textContent
}

describe('a provider that reads MobX observables', () => {
  const app = (sharing) => `
    import { createContext, useContext, useSyncExternalStore } from 'react'
    import { bridgeOf } from 'bridged-hooks'
    import { observable, reaction, runInAction } from 'mobx'
    import { observer } from 'mobx-react-lite'
    const session = observable({ name: 'Ada' })
    export const probe = { change: () => runInAction(() => (session.name = 'Grace')) }
    ${sharing}
    const Name = () => <p>{useSession().name}</p>
    export const App = () => <Provider><main><Name /></main></Provider>`

  const hook = (body) => `
    /* @bridged */
    function useSession() { ${body} }
    const Provider = bridgeOf(useSession).StoreProvider`

  test('is stale as a hook that only reads them, since no `observer` is around it', async () => {
    expect(await textAfterChange(app(hook('return { name: session.name }')))).toBe('Ada')
  })

  test('is current as an `observer` with a tagged context', async () => {
    const context = `
      /* @bridged */
      const SessionContext = createContext(null)
      const Provider = observer(function Provider({ children }) {
        return <SessionContext.Provider value={{ name: session.name }}>{children}</SessionContext.Provider>
      })
      const useSession = () => useContext(SessionContext)`
    expect(await textAfterChange(app(context))).toBe('Grace')
  })

  test('is current as a hook that subscribes', async () => {
    const subscribing = `
      const getName = () => session.name
      const subscribe = (onChange) => reaction(getName, onChange)
      ${hook('return { name: useSyncExternalStore(subscribe, getName) }')}`
    expect(await textAfterChange(app(subscribing))).toBe('Grace')
  })
})

describe.each([
  {
    library: 'React Hook Form',
    imports: "import { useForm } from 'react-hook-form'",
    create: "useForm({ defaultValues: { name: 'before' } })",
    change: "thing.setValue('name', 'after')",
    read: "thing.watch('name')",
  },
  {
    library: 'TanStack Table',
    imports: `
      import { getCoreRowModel, getPaginationRowModel, useReactTable } from '@tanstack/react-table'
      const options = {
        data: ['before', 'after'],
        columns: [],
        initialState: { pagination: { pageSize: 1 } },
        autoResetPageIndex: false,
        getCoreRowModel: getCoreRowModel(),
        getPaginationRowModel: getPaginationRowModel(),
      }`,
    create: 'useReactTable(options)',
    change: 'thing.nextPage()',
    read: 'thing.getRowModel().rows[0].original',
  },
])('under React Compiler, a reader of $library', ({ imports, create, change, read }) => {
  const body = `
    const thing = ${create}
    useEffect(() => { probe.change = () => ${change} })
    const shared = { thing, shown: ${read} }`

  const FORMS = {
    hook: `
      /* @bridged */
      function useThing() { ${body}; return shared }
      const Provider = bridgeOf(useThing).StoreProvider`,
    context: `
      /* @bridged */
      const ThingContext = createContext(null)
      function Provider({ children }) {
        ${body}
        return <ThingContext.Provider value={shared}>{children}</ThingContext.Provider>
      }
      const useThing = () => useContext(ThingContext)`,
  }

  const app = (form, reader) => `
    import { createContext, useContext, useEffect } from 'react'
    import { bridgeOf } from 'bridged-hooks'
    ${imports}
    export const probe = {}
    ${FORMS[form]}
    function Reader() { ${reader} }
    export const App = () => <Provider><main><Reader /></main></Provider>`

  const calling = `const { thing } = useThing(); return <p>{${read}}</p>`

  test('that calls it is stale below plain Context', async () => {
    expect(await textAfterChange(app('context', calling), [reactCompiler])).toBe('before')
  })

  describe.each(Object.keys(FORMS))('below a tagged %s', (form) => {
    test.each([
      ["with 'use no memo'", `'use no memo'; ${calling}`],
      ['where the provider makes the call', 'return <p>{useThing().shown}</p>'],
    ])('is current %s', async (_, reader) => {
      expect(await textAfterChange(app(form, reader), [plugin, reactCompiler])).toBe('after')
    })
  })
})
