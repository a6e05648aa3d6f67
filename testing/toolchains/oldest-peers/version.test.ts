import { version } from 'react'
import { version as domVersion } from 'react-dom'
import { expect, test } from 'vitest'
import { createStore } from 'zustand/vanilla'

test('imports of React and its renderer give 18.0.0', () => {
  expect([version, domVersion].map((text) => text.split('-')[0])).toEqual(['18.0.0', '18.0.0'])
})

test('imports of zustand give version 4, whose stores have `destroy`', () => {
  expect(createStore(() => ({}))).toHaveProperty('destroy')
})
