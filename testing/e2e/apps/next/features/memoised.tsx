'use client'

import { bridgeOf } from 'bridged-hooks'
import { useEffect, useRef, useState } from 'react'

// Each call makes a new object, so a token keeps its identity only where React Compiler caches it.
// It has another inside, because a shared value that is shallowly equal counts as unchanged.
const makeToken = () => ({ inner: {} })

/* @bridged */
function useTicker() {
  const [ticks, setTicks] = useState(0)
  const token = makeToken()
  return { ticks, token, tick: () => setTicks((current) => current + 1) }
}

const TickerProvider = bridgeOf(useTicker).StoreProvider

function Ticker() {
  const { ticks, token, tick } = useTicker()
  const ownToken = makeToken()
  const first = useRef({ token, ownToken })
  const button = useRef<HTMLButtonElement>(null)
  useEffect(() => {
    button.current!.dataset.memoised = JSON.stringify({
      ticks,
      hook: token === first.current.token,
      reader: ownToken === first.current.ownToken,
    })
  })
  return (
    <button id="ticker" ref={button} onClick={tick}>
      {ticks}
    </button>
  )
}

/** Shows whether React Compiler has compiled a shared hook and its reader. */
export function Memoised() {
  return (
    <TickerProvider>
      <Ticker />
    </TickerProvider>
  )
}
