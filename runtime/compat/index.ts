'use client'

export { createContextWithUseSelector } from './selector-context'
export type { Comparison, SelectorContext } from './selector-context'
export { useToConsumeSharedProps, useToCreateSharedProps } from './shared-props'
export { createStoreContext } from './store-context'
export type { StateFactory, StateSelector, SubscribeCallback, UseStoreHook } from './store-context'
