// @vitest-environment jsdom
import { act, render } from '@testing-library/react'
import { bridgeOf } from 'bridged-hooks'
import { describe, expect, test } from 'vitest'
import { loadModule } from '../../testing/load-module'
import { pageLoader } from '../../testing/load-page'

const load = pageLoader('zustand.md')

/** Mounts a reader of each key, and gives the value that each got in each of its renders. */
function readEach({ StoreProvider, useBridged }, keys) {
  const shown = Object.fromEntries(keys.map((key) => [key, []]))
  const Reader = ({ name }) => void shown[name].push(useBridged()[name])
  const readers = keys.map((key) => <Reader key={key} name={key} />)
  render(readers, { wrapper: StoreProvider })
  return shown
}

describe.each(['annotated', 'byHand'])('%s', (form) => {
  test('with immer, only the reader of what a draft changed renders', () => {
    const bridge = load('todos')[form]
    const { open, done, add } = readEach(bridge, ['open', 'done', 'add'])
    act(() => add[0]('write'))
    act(() => add[0]('test'))
    expect(open).toEqual([[], ['write'], ['write', 'test']])
    expect(done).toEqual([[]])
    expect(add).toHaveLength(1)
    expect(readEach(bridge, ['open']).open).toEqual([[]])
  })

  test('with slices, each reader renders for its own key, whichever slice set it', () => {
    const bridge = load('shop')[form]
    const keys = ['items', 'user', 'isEmpty', 'addItem', 'signOut']
    const { addItem, signOut, ...values } = readEach(bridge, keys)
    act(() => addItem[0]())
    act(() => addItem[0]())
    act(() => signOut[0]())
    expect(values).toEqual({
      items: [0, 1, 2, 0],
      user: ['guest', null],
      isEmpty: [true, false, true],
    })
    expect([addItem.length, signOut.length]).toEqual([1, 1])
  })
})

test('a getter on the store stays current', () => {
  const { useCart } = loadModule(`
    import { useState } from 'react'
    import { createStore, useStore } from 'zustand'

    const createCart = () => createStore((set, get) => ({
      items: 0,
      add: () => set({ items: get().items + 1 }),
      total: () => get().items * 5,
    }))

    /* @bridged */
    export function useCart() {
      const [store] = useState(createCart)
      const state = useStore(store)
      return { ...state, total: state.total }
    }
  `)
  function Total() {
    const { add, total } = useCart()
    return <button onClick={add}>{total()}</button>
  }
  const button = render(<Total />, { wrapper: bridgeOf(useCart).StoreProvider }).getByRole('button')
  act(() => button.click())
  expect(button.textContent).toBe('5')
})
