// @vitest-environment jsdom
import { render, renderHook } from '@testing-library/react'
import { createHookBridge } from 'hook-store-bridge'
import { useState, version } from 'react'
import { version as domVersion } from 'react-dom'
import { version as serverVersion } from 'react-dom/server'
import { expect, test } from 'vitest'
import { create } from 'zustand'
import { loadModule } from '../../load-module'

test('imports of React and its renderers give version 18', () => {
  expect([version, domVersion, serverVersion].map((text) => parseInt(text))).toEqual([18, 18, 18])
})

test('a module compiled in memory gets the same React', () => {
  const module = loadModule(`export { useState } from 'react'; export const element = <p />`)
  expect(module.useState).toBe(useState)
  expect(module.element.$$typeof).toBe(Symbol.for('react.element'))
})

// A hook throws unless its React is the one that the renderer drives.
test('Testing Library renders with it', () => {
  expect(renderHook(() => useState('ran')).result.current[0]).toBe('ran')
})

test("zustand's hooks call it", () => {
  expect(renderHook(create(() => 'ran')).result.current).toBe('ran')
})

test("hook-store-bridge's hooks call it", () => {
  const { StoreProvider, useBridgedStore } = createHookBridge({
    useStoreLogic: () => ({ tracked: { text: 'ran' }, methods: {} }),
  })
  const Reader = () => useBridgedStore().store.use.text()
  expect(render(<Reader />, { wrapper: StoreProvider }).container.textContent).toBe('ran')
})
