export * from './counter-context'
export * from './list-component'
