// @vitest-environment jsdom
import { transformSync } from '@babel/core'
import { fireEvent, render } from '@testing-library/react'
import { expect, test } from 'vitest'
import plugin from '..'
import { loadModule } from '../../testing/load-module'

const CONTEXT = `
  import { createContext, useContext, useState } from 'react'
  /* @bridged */
  const Price = createContext(null)
  export function PriceProvider({ children }) {
    const [price, setPrice] = useState(2)
    return <Price.Provider value={{ price, raise: () => setPrice((n) => n + 1) }}>{children}</Price.Provider>
  }
  export const usePrice = () => useContext(Price)`

const compile = (source) =>
  transformSync(source, { configFile: false, parserOpts: { plugins: ['jsx'] }, plugins: [plugin] })
    .code

test('a file with only contexts imports the entry that has no zustand', () => {
  expect(compile(CONTEXT).match(/bridged-hooks[\w/]*/g)).toEqual(['bridged-hooks/context'])
})

test('a second run changes nothing', () => {
  const once = compile(CONTEXT)
  expect(compile(once)).toBe(once)
})

test('an annotated hook can read a tagged context of its own file', () => {
  const { App } = loadModule(`${CONTEXT}
    import { bridgeOf } from 'bridged-hooks'
    /* @bridged */
    function useTotal() {
      const { price, raise } = useContext(Price)
      return { total: price * 10, raise }
    }
    const { StoreProvider } = bridgeOf(useTotal)
    function Total() {
      const { total, raise } = useTotal()
      return <button onClick={raise}>{total}</button>
    }
    export const App = () => <PriceProvider><StoreProvider><p><Total /></p></StoreProvider></PriceProvider>`)
  const { getByRole } = render(<App />)
  fireEvent.click(getByRole('button'))
  expect(getByRole('button').textContent).toBe('30')
})
