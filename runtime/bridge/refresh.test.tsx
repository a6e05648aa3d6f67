// @vitest-environment jsdom
import { render } from '@testing-library/react'
import { expect, test } from 'vitest'
import { bridgeOf } from '..'
import plugin from '../../babel-plugin'
import { loadModule } from '../../testing/load-module'

// React's own part in a refresh is tested in a browser, through Vite and Next.js.
const edition = (filename, text) =>
  loadModule(`/* @bridged */ export const useText = () => ({ text: '${text}' })`, {
    filename,
    plugins: [[plugin, { refresh: true }]],
  }).useText

test('an edit keeps the provider, which runs the new code for readers of either edition', () => {
  const useOld = edition('edited.ts', 'old')
  const { StoreProvider } = bridgeOf(useOld)
  const useNew = edition('edited.ts', 'new')
  expect(bridgeOf(useNew).StoreProvider).toBe(StoreProvider)

  const Reader = () => `${useOld().text} ${useNew().text}`
  const { container } = render(
    <StoreProvider>
      <Reader />
    </StoreProvider>,
  )
  expect(container.textContent).toBe('new new')
})

test('hooks of the same name in two files stay apart', () => {
  const [useA, useB] = ['a', 'b'].map((name) => edition(`${name}.ts`, name))
  const [A, B] = [useA, useB].map((hook) => bridgeOf(hook).StoreProvider)
  const Reader = () => useA().text + useB().text
  const { container } = render(
    <A>
      <B>
        <Reader />
      </B>
    </A>,
  )
  expect(container.textContent).toBe('ab')
})
