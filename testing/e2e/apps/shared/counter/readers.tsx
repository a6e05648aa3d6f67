'use client'

import { useEffect, useRef } from 'react'
import { useCounter as useRivalCounter } from './rival/use-counter'
import { useCounter } from './use-counter'

export function Count() {
  const { count } = useCounter()
  return <p id="count">{count}</p>
}

export function Description() {
  const { describe } = useCounter()
  return <p id="description">{describe()}</p>
}

export function Increment() {
  const { increment } = useCounter()
  const button = useRef<HTMLButtonElement>(null)
  useEffect(() => {
    const { dataset } = button.current!
    dataset.commits = String(Number(dataset.commits ?? 0) + 1)
  })
  return (
    <button id="increment" ref={button} onClick={increment}>
      Increment
    </button>
  )
}

export function Note() {
  const { note, setNote } = useCounter()
  return <input id="note" value={note} onChange={(event) => setNote(event.target.value)} />
}

export function NoteEcho() {
  const { note } = useCounter()
  return <p id="echo">{note}</p>
}

export function Rival() {
  const { count, title, decrement } = useRivalCounter()
  return (
    <button id="rival" title={title} onClick={decrement}>
      {count}
    </button>
  )
}
