'use client'

import { useEffect, useRef, useState } from 'react'
import { useBasket } from './basket-context'

interface CheckoutProps {
  style: object
  onPay: () => void
  label?: string
}

function Checkout({ style, onPay, label = 'Pay' }: CheckoutProps) {
  const button = useRef<HTMLButtonElement>(null)
  useEffect(() => {
    const { dataset } = button.current!
    dataset.commits = String(Number(dataset.commits ?? 0) + 1)
  })
  return (
    <button id="checkout" ref={button} style={style} onClick={onPay}>
      {label}
    </button>
  )
}

/** Renders for each count, and gives its child a new literal and a new closure each time. */
/* @bridged */
export function BasketSummary() {
  const { count } = useBasket()
  const [paid, setPaid] = useState(0)
  return (
    <div>
      <p id="summary">{`${paid} of ${count} paid`}</p>
      <Checkout style={{ margin: 1 }} /* @method */ onPay={() => setPaid(count)} />
    </div>
  )
}
