// @vitest-environment jsdom
import { fireEvent, render } from '@testing-library/react'
import reactCompiler from 'babel-plugin-react-compiler'
import { createElement, StrictMode } from 'react'
import { beforeAll, describe, expect, test } from 'vitest'
import { loadModule } from '../../testing/load-module'
import bridged from '../index'

const FILES = {
  'cart.ts': `
    import { useState } from 'react'

    /* @bridged */
    export function useCart(price: number) {
      const [count, setCount] = useState(0)
      const [note, setNote] = useState('')
      const add = () => setCount((current) => current + 1)
      const total = (tax: number) => count * price + tax
      return { note, setNote, add, total, summary: { count, isEmpty: count === 0 } }
    }

    /* @bridged */
    export const useToggle = () => {
      const [isOn, setOn] = useState(false)
      return [isOn, () => setOn((current) => !current)] as const
    }`,
  'app.tsx': `
    import { Profiler } from 'react'
    import { bridgeOf } from 'bridged-hooks'
    import { useCart, useToggle } from './cart'

    const { StoreProvider: CartProvider, useBridged: useCartSlice } = bridgeOf(useCart)
    const ToggleProvider = bridgeOf(useToggle).StoreProvider

    function Buttons() {
      const { add, setNote } = useCart()
      const [, toggle] = useToggle()
      return <>
        <button onClick={add}>add</button>
        <button onClick={() => setNote('gift')}>note</button>
        <button onClick={toggle}>toggle</button>
      </>
    }
    function Total() {
      const { total } = useCart()
      return <output>{total(1)}</output>
    }
    function Summary() {
      const cart = useCart()
      return <output>{cart.summary.isEmpty ? 'empty' : cart.summary.count + cart.note}</output>
    }
    function Slice() {
      return <output>{useCartSlice((cart) => cart.note.length)}</output>
    }
    function Whole() {
      const cart = useCart()
      return <output>{describe(cart)}</output>
    }
    const describe = (cart) => cart.note + cart.total(0)
    function Switch() {
      const [isOn] = useToggle()
      return <output>{isOn ? 'on' : 'off'}</output>
    }

    export function App({ price, onRender }) {
      return (
        <CartProvider logicArgs={[price]}>
          <ToggleProvider>
            <Profiler id="Buttons" onRender={onRender}><Buttons /></Profiler>
            <Profiler id="Total" onRender={onRender}><Total /></Profiler>
            <Summary />
            <Slice />
            <Whole />
            <Switch />
          </ToggleProvider>
        </CartProvider>
      )
    }`,
}

const COMPONENTS = ['Buttons', 'Total', 'Summary', 'Slice', 'Whole', 'Switch', 'App']

describe.each([false, true])('with refresh: %s', (refresh) => {
  describe.each([
    ['before', (ours, theirs) => [ours, theirs]],
    ['after', (ours, theirs) => [theirs, ours]],
  ])('%s React Compiler', (_, order) => {
    let App
    const events = []
    beforeAll(() => {
      const logger = { logEvent: (file, event) => events.push({ file, ...event }) }
      const plugins = order(
        [bridged, { refresh }],
        [reactCompiler, { logger, panicThreshold: 'all_errors' }],
      )
      const load = (filename, modules) =>
        loadModule(FILES[filename], { filename, plugins, modules })
      App = load('app.tsx', { './cart': load('cart.ts') }).App
    })

    test("it memoizes the hooks' bodies and their readers", () => {
      const memoizedIn = (name) =>
        events.filter(({ file, memoSlots }) => file.endsWith(name) && memoSlots > 0)
      expect(memoizedIn('cart.ts').map(({ fnLoc }) => fnLoc.start.line)).toEqual([5, 14])
      expect(memoizedIn('app.tsx').map(({ fnName }) => fnName)).toEqual(COMPONENTS)
    })

    test('readers follow state and arguments', () => {
      const app = (price) =>
        createElement(StrictMode, null, createElement(App, { price, onRender() {} }))
      const { getAllByRole, getByText, rerender } = render(app(10))
      const shown = () => getAllByRole('status').map((output) => output.textContent)
      expect(shown()).toEqual(['1', 'empty', '0', '0', 'off'])

      fireEvent.click(getByText('note'))
      expect(shown()).toEqual(['1', 'empty', '4', 'gift0', 'off'])
      fireEvent.click(getByText('add'))
      fireEvent.click(getByText('toggle'))
      expect(shown()).toEqual(['11', '1gift', '4', 'gift10', 'on'])
      rerender(app(20))
      expect(shown()).toEqual(['21', '1gift', '4', 'gift20', 'on'])
    })

    test('readers render only for what they read', () => {
      const rendered = []
      const { getByText } = render(
        createElement(App, { price: 10, onRender: (id) => rendered.push(id) }),
      )
      rendered.length = 0
      fireEvent.click(getByText('note'))
      fireEvent.click(getByText('toggle'))
      expect(rendered).toEqual([])
      fireEvent.click(getByText('add'))
      expect(rendered).toEqual(['Total'])
    })
  })
})
