import { bridgeOf } from 'bridged-hooks'
import { useCounter } from './counter.hook'

export const CounterProvider = bridgeOf(useCounter).StoreProvider
export { useCounter }
