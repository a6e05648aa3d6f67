'use client'

import { useContext, useEffect, useRef } from 'react'
import { BasketContext, useBasket } from './basket-context'

export function BasketDescription() {
  const { describe } = useBasket()
  return <p id="basket">{describe()}</p>
}

/** Reads neither `count` nor `describe`, and counts its own commits. */
export function BasketControls() {
  const { add, label, setLabel } = useBasket()
  const button = useRef<HTMLButtonElement>(null)
  useEffect(() => {
    const { dataset } = button.current!
    dataset.commits = String(Number(dataset.commits ?? 0) + 1)
  })
  return (
    <p>
      <button id="basket-add" ref={button} onClick={add}>
        Add
      </button>
      <input id="basket-label" value={label} onChange={(event) => setLabel(event.target.value)} />
    </p>
  )
}

/** React's own read, in a file that the plugin leaves alone. */
export function BasketCount() {
  return <p id="basket-count">{useContext(BasketContext)?.count}</p>
}
