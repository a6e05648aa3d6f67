'use client'

export { bridgeOf, createHookBridge } from './bridge'
export { trackGroup, trackRefs, trackVolatile, trackWrapper } from './split/rules'
export type {
  Bridge,
  BridgeOptions,
  CreateHookBridgeOptions,
  Equality,
  StoreConfig,
  StoreLogicResult,
  UseStoreLogic,
} from './types'
