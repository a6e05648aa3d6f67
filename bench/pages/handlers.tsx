/** 30 functions over one state, each with one reader, among 10,000 other components. */
import { type ReactNode, createContext, useContext, useLayoutEffect, useState } from 'react'
import { countRender, open } from './page'

/* @bridged */
const Handlers = createContext<Record<string, () => number>>({})

const actions: Record<string, (step: number) => void> = {}

function Provider({ children }: { children: ReactNode }) {
  const [count, setCount] = useState(0)
  const [other, setOther] = useState(0)
  useLayoutEffect(() => void Object.assign(actions, { together: setCount, alone: setOther }), [])
  // prettier-ignore
  const value = {
    h0: () => count + 0, h1: () => count + 1, h2: () => count + 2,
    h3: () => count + 3, h4: () => count + 4, h5: () => count + 5,
    h6: () => count + 6, h7: () => count + 7, h8: () => count + 8,
    h9: () => count + 9, h10: () => count + 10, h11: () => count + 11,
    h12: () => count + 12, h13: () => count + 13, h14: () => count + 14,
    h15: () => count + 15, h16: () => count + 16, h17: () => count + 17,
    h18: () => count + 18, h19: () => count + 19, h20: () => count + 20,
    h21: () => count + 21, h22: () => count + 22, h23: () => count + 23,
    h24: () => count + 24, h25: () => count + 25, h26: () => count + 26,
    h27: () => count + 27, h28: () => count + 28, h29: () => count + 29,
    other: () => other,
  }
  return <Handlers.Provider value={value}>{children}</Handlers.Provider>
}

function Reader({ name }: { name: string }) {
  countRender()
  return <b>{useContext(Handlers)[name]!()}</b>
}

/** Readers are spread evenly over the leaves of a tree with a fan-out of 10. */
function Branch({ first, size }: { first: number; size: number }): ReactNode {
  if (size === 1 && first % 323 > 0) return <i />
  if (size === 1) return <Reader name={first === 0 ? 'other' : `h${first / 323 - 1}`} />
  const each = size / 10
  return (
    <div>
      {Array.from({ length: 10 }, (_, index) => (
        <Branch key={index} first={first + index * each} size={each} />
      ))}
    </div>
  )
}

open(
  <Provider>
    <Branch first={0} size={10_000} />
  </Provider>,
  actions,
)
