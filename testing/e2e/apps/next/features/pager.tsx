'use client'

import { bridgeOf } from 'bridged-hooks'
import { usePage } from './use-page'

export const PageProvider = bridgeOf(usePage).StoreProvider

export function Pager() {
  const { offset, next } = usePage()
  return (
    <button id="offset" onClick={next}>
      {offset}
    </button>
  )
}
