'use client'

import { bridgeOf } from 'bridged-hooks'
import { useCounter as useRivalCounter } from './rival/use-counter'
import { useCounter } from './use-counter'

export const CounterProvider = bridgeOf(useCounter).StoreProvider
export const RivalProvider = bridgeOf(useRivalCounter).StoreProvider
