// @vitest-environment jsdom
import { transformSync } from '@babel/core'
import toCommonJs from '@babel/plugin-transform-modules-commonjs'
import { act, renderHook } from '@testing-library/react'
import React, { createElement } from 'react'
import { describe, expect, test } from 'vitest'
import * as runtime from '../../runtime/index'
import { loadModule } from '../../testing/load-module'
import bridged from '../index'

const body = (useState = 'useState') => `{
  const [count, setCount] = ${useState}(0)
  return { count, increment: () => setCount((current) => current + 1) }
}`

const IMPORT = "import { useState } from 'react'\n"

function expectSharedCounter(useCounter) {
  let buttonRenders = 0
  let increment
  function Button() {
    buttonRenders++
    increment = useCounter().increment
    return null
  }
  const { StoreProvider } = runtime.bridgeOf(useCounter)
  const button = createElement(Button)
  const wrapper = ({ children }) => createElement(StoreProvider, null, button, children)
  const { result } = renderHook(() => useCounter().count, { wrapper })
  act(() => increment())
  expect({ count: result.current, buttonRenders }).toEqual({ count: 1, buttonRenders: 1 })
}

describe.each([false, true])('with refresh: %s', (refresh) => {
  const plugin = [bridged, { refresh }]

  describe.each([
    ['before', [plugin]],
    ['after', [[toCommonJs, {}, 'first'], plugin]],
  ])('%s the CommonJS transform', (_, plugins) => {
    test.each([
      ['a declaration', `/* @bridged */ export function useCounter() ${body()}`, 'useCounter'],
      ['an arrow', `/* @bridged */ export const useCounter = () => ${body()}`, 'useCounter'],
      [
        'a default export',
        `/* @bridged */ export default function useCounter() ${body()}`,
        'default',
      ],
      [
        'a renamed export',
        `export { useCounter as useIt }\n/* @bridged */ function useCounter() ${body()}`,
        'useIt',
      ],
    ])('%s is exported shared, and nothing else is', (_, source, name) => {
      const exports = loadModule(IMPORT + source, { plugins })
      expect(Object.keys(exports)).toEqual([name])
      expectSharedCounter(exports[name])
    })
  })

  test.each([
    ["const { useState } = require('react')", 'useState'],
    ["const React = require('react')", 'React.useState'],
  ])('a script that starts `%s` stays a script', (header, useState) => {
    const source = `${header}
      /* @bridged */
      function useCounter() ${body(useState)}
      module.exports = { useCounter }`
    const { code } = transformSync(source, {
      filename: 'counter.cjs',
      configFile: false,
      plugins: [plugin],
    })
    const module = { exports: {} }
    new Function('module', 'require', code)(module, (name) => (name === 'react' ? React : runtime))
    expectSharedCounter(module.exports.useCounter)
  })
})
