// The small app that every host compiles, and what it must then do.
import { originalPositionFor, type SourceMapInput, TraceMap } from '@jridgewell/trace-mapping'
import { fireEvent, render } from '@testing-library/react'
import { type ComponentType, createElement } from 'react'
import { expect } from 'vitest'

export const COUNTER = `import { useState } from 'react'

type Count = number

/* @bridged */
export function useCounter(start: Count = 0) {
  const [count, setCount] = useState<Count>(start)
  const increment = () => setCount((current) => current + 1)
  const fail = () => {
    throw new RangeError('from the hook')
  }
  return { count, increment, fail }
}
`

/** The line of `COUNTER` that throws. */
export const THROWING_LINE = 10

/** A tag on line 3, above something that is not a hook. */
export const NOT_A_HOOK = `export const before = 1

/* @bridged */ export function counter() {
  return { count: 0 }
}
`

const LAMP = `import { createContext, type ReactNode, useContext, useState } from 'react'

/* @bridged */
const LampContext = createContext<{ isOn: boolean; toggle(): void } | null>(null)

export function LampProvider({ children }: { children: ReactNode }) {
  const [isOn, setOn] = useState(false)
  const toggle = () => setOn((wasOn) => !wasOn)
  return <LampContext.Provider value={{ isOn, toggle }}>{children}</LampContext.Provider>
}

export const useLamp = () => useContext(LampContext)!
`

/** One button reads a method of the hook and one of the context, and should never re-render. */
export const COUNTER_APP = {
  'counter.ts': COUNTER,
  'lamp.tsx': LAMP,
  'app.tsx': `import { bridgeOf } from 'bridged-hooks'
import { useCounter } from './counter'
import { LampProvider, useLamp } from './lamp'

const CounterProvider = bridgeOf(useCounter).StoreProvider
export const renders = { button: 0 }

function Count() {
  return <output>{useCounter().count}</output>
}

function Lamp() {
  return <h1>{useLamp().isOn ? 'on' : 'off'}</h1>
}

function Button() {
  renders.button++
  const { increment, fail } = useCounter()
  const { toggle } = useLamp()
  return <button onClick={increment} onFocus={toggle} onBlur={fail} />
}

export function App() {
  return (
    <CounterProvider logicArgs={[10]}>
      <LampProvider>
        <main>
          <Count />
          <Lamp />
          <Button />
        </main>
      </LampProvider>
    </CounterProvider>
  )
}
`,
}

/** The state is shared, and the reader of a method does not render again. Needs jsdom. */
export function expectSharedCounter(app: {
  App: ComponentType
  renders: { button: number }
}): void {
  const { getByRole, unmount } = render(createElement(app.App))
  fireEvent.click(getByRole('button'))
  fireEvent.click(getByRole('button'))
  fireEvent.focus(getByRole('button'))
  expect(getByRole('status').textContent).toBe('12')
  expect(getByRole('heading').textContent).toBe('on')
  expect(app.renders.button).toBe(1)
  unmount()
}

/** Where a source map says that the `throw` of `COUNTER` came from. */
export function originOfThrow(
  code: string,
  map: SourceMapInput,
): { source: string | null; line: number | null } {
  const lines = code.split('\n')
  const index = lines.findIndex((line) => line.includes('from the hook'))
  const position = { line: index + 1, column: lines[index]!.indexOf('from the hook') }
  const { source, line } = originalPositionFor(new TraceMap(map), position)
  return { source, line }
}
