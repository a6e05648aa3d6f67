import { bridgeOf } from 'bridged-hooks'
import { useOrder } from './use-order'

// In a file of its own, so that the order survives an edit of the hook.
export const OrderProvider = bridgeOf(useOrder).StoreProvider
