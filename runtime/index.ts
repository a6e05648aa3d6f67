'use client'

export { bridgeOf, createHookBridge } from './bridge'
export * from './split'
export type {
  Bridge,
  BridgeOptions,
  CreateHookBridgeOptions,
  Equality,
  StoreConfig,
  StoreLogicResult,
  UseStoreLogic,
} from './types'
