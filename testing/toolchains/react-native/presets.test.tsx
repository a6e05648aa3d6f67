// @vitest-environment jsdom
// The presets are the real ones, called as Metro calls them. React DOM stands in for the device.
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { stripVTControlCharacters } from 'node:util'
import { transformSync } from '@babel/core'
import { act, render } from '@testing-library/react'
import * as runtime from 'bridged-hooks'
import * as contextRuntime from 'bridged-hooks/context'
import { describe, expect, test } from 'vitest'
import plugin from '../../../babel-plugin'

const require = createRequire(import.meta.filename)

const HOSTS = [
  { host: 'React Native', preset: '@react-native/babel-preset' },
  { host: 'Expo', preset: 'babel-preset-expo' },
  { host: 'Expo with React Compiler', preset: 'babel-preset-expo', supportsReactCompiler: true },
  { host: 'Expo 54', preset: 'babel-preset-expo-54', lowersDestructuring: true },
]

/** The bodies of `Count` and `Button` follow a module that defines `useCounter` and `Provider`. */
const withReaders = (module, { count, button } = {}) => `${module}
  export const probe = { renders: 0 }
  function Count() {
    ${count ?? 'const { count } = useCounter()'}
    return <output>{count}</output>
  }
  function Button() {
    ${button ?? 'const { increment } = useCounter()'}
    React.useEffect(() => {
      probe.renders++
      probe.increment = increment
    })
    return null
  }
  export const App = () => <Provider><main><Count /><Button /></main></Provider>`

const IMPORTS = `
  import * as React from 'react'
  import { createContext, useContext, useState } from 'react'
  import { bridgeOf } from 'bridged-hooks'`

// Without its mark, `increment` would re-render the button.
const hook = (keyword) => `${IMPORTS}
  /* @bridged */
  export ${keyword} useCounter(start: number = 10) {
    const [count, setCount] = useState<number>(start)
    return { count, /* @method */ increment: () => setCount(count + 1) }
  }
  const Provider = bridgeOf(useCounter).StoreProvider`

const context = (provider) => `${IMPORTS}
  // @bridged
  const CounterContext = createContext<any>(null)
  ${provider} {
    const [count, setCount] = useState<number>(10)
    /* @method */
    const increment = () => setCount(count + 1)
    return <CounterContext.Provider value={{ count, increment }}>{children}</CounterContext.Provider>
  }
  const useCounter = () => useContext(CounterContext)`

const TUPLE = `${IMPORTS}
  /* @bridged */
  function useCounter() {
    const [count, setCount] = useState(10)
    return [count, () => setCount((current) => current + 1)]
  }
  const Provider = bridgeOf(useCounter).StoreProvider`

const FLOW = '// @flow\n'

describe.each(HOSTS)('$host', ({ preset, supportsReactCompiler, lowersDestructuring }) => {
  function compile(source, name, isDev = false) {
    return transformSync(source, {
      filename: join(import.meta.dirname, name),
      configFile: false,
      envName: isDev ? 'development' : 'production',
      caller: {
        name: 'metro',
        bundler: 'metro',
        platform: 'ios',
        engine: 'hermes',
        isDev,
        supportsReactCompiler,
      },
      presets: [require.resolve(preset)],
      plugins: [plugin],
    }).code
  }

  /** Increments twice, and tells what shows and how often the button rendered. */
  function run(code) {
    const modules = { 'bridged-hooks': runtime, 'bridged-hooks/context': contextRuntime }
    const exports = {}
    // Metro defines the last two in development.
    new Function('exports', 'require', '$RefreshReg$', '$RefreshSig$', code)(
      exports,
      (name) => modules[name] ?? require(name),
      () => {},
      () => (type) => type,
    )
    const { App, probe } = exports
    const { container } = render(<App />)
    act(() => probe.increment())
    act(() => probe.increment())
    return { text: container.textContent, renders: probe.renders }
  }

  describe.each([
    ['production', false],
    ['development', true],
  ])('in %s', (_, isDev) => {
    test.each([
      ['a hook in TypeScript', 'app.tsx', hook('function')],
      ['a hook in Flow', 'app.js', FLOW + hook('function')],
      ["a hook in Flow's hook syntax", 'app.js', FLOW + hook('hook')],
      ['a context in TypeScript', 'app.tsx', context('function Provider({ children }: any)')],
      ['a context in Flow', 'app.js', FLOW + context('function Provider({ children }: any)')],
      [
        "a context in Flow's component syntax",
        'app.js',
        FLOW + context('component Provider(children: any)'),
      ],
    ])('%s shares its state, and spares the reader of a method', (_, name, module) => {
      expect(run(compile(withReaders(module), name, isDev))).toEqual({ text: '12', renders: 1 })
    })
  })

  test('a misplaced tag in a Flow file is an error at its line', () => {
    const misplaced = () => compile(`${FLOW}\n/* @bridged */ export function counter() {}`, 'a.js')
    // Babel colours its code frame in a terminal and on CI.
    expect(misplaced).toThrow(
      expect.toSatisfy(({ message }) =>
        /BRIDGED_NOT_A_HOOK[^]*> 3 \|/.test(stripVTControlCharacters(message)),
      ),
    )
  })

  const readTuple = (button) =>
    run(compile(withReaders(TUPLE, { count: 'const [count] = useCounter()', button }), 'app.js'))

  test(`a skipped slot of a tuple is ${lowersDestructuring ? '' : 'not '}read`, () => {
    const renders = lowersDestructuring ? 3 : 1
    expect(readTuple('const [, increment] = useCounter()')).toEqual({ text: '12', renders })
  })

  test('an index reads its own slot alone', () => {
    expect(readTuple('const increment = useCounter()[1]')).toEqual({ text: '12', renders: 1 })
  })
})
