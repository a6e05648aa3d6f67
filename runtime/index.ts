'use client'

export { bridgeOf, createHookBridge } from './bridge/bridge'
export * from './context'
export type {
  Bridge,
  BridgeOptions,
  CreateHookBridgeOptions,
  Equality,
  StoreConfig,
  StoreLogicResult,
  UseStoreLogic,
} from './types'
