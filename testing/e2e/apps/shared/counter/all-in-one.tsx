'use client'

import { bridgeOf } from 'bridged-hooks'
import { useState } from 'react'

/* @bridged */
function useLamp() {
  const [isOn, setIsOn] = useState(false)
  return { label: `lamp ${isOn ? 'on' : 'off'}`, turnOn: () => setIsOn(true) }
}

const LampProvider = bridgeOf(useLamp).StoreProvider

function Switch() {
  const { label, turnOn } = useLamp()
  return (
    <button id="lamp" onClick={turnOn}>
      {label}
    </button>
  )
}

/** A hook, its provider and its reader in one file. */
export function AllInOne() {
  return (
    <LampProvider>
      <Switch />
    </LampProvider>
  )
}
