'use client'

import { bridgeOf } from 'bridged-hooks'
import { useToggle } from 'packaged-toggle'
import { useBanner } from './use-banner'
import { useGreeting } from './use-greeting.template'

const ToggleProvider = bridgeOf(useToggle).StoreProvider
const GreetingProvider = bridgeOf(useGreeting).StoreProvider
const BannerProvider = bridgeOf(useBanner).StoreProvider

function Values() {
  const [isOn] = useToggle()
  const { greeting } = useGreeting()
  const { banner } = useBanner()
  return (
    <>
      <p id="toggled">{isOn ? 'on' : 'off'}</p>
      <p id="greeting">{greeting}</p>
      {banner}
    </>
  )
}

function Actions() {
  const [, toggle] = useToggle()
  const { exclaim } = useGreeting()
  const { dismiss } = useBanner()
  return (
    <>
      <button onClick={toggle}>Toggle</button>
      <button onClick={exclaim}>Exclaim</button>
      <button onClick={dismiss}>Dismiss</button>
    </>
  )
}

/** Hooks that reach the compiler by the less usual ways. */
export function Configured() {
  return (
    <ToggleProvider>
      <GreetingProvider>
        <BannerProvider>
          <Values />
          <Actions />
        </BannerProvider>
      </GreetingProvider>
    </ToggleProvider>
  )
}
