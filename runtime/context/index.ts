'use client'

/** All that a file with only tagged contexts and components imports. It is for compiled code, and needs no zustand. */
export { useKeptElements } from '../component/use-kept-elements'
export * from '../split'
export { enterVolatile, leaveVolatile, markCallerVolatile } from '../core/volatile'
export { contextOf, spreadProps } from './compiled'
export { TrackedProvider, useTrackedContext, useTrackedReader } from './tracked-context'
