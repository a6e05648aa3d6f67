/**
 * The rules that compiled code imports. Both entries export all of them, each on its own so that
 * an app ships only those that it needs. They are not meant to be called by hand.
 */
export { trackAnswers, trackCalls, watchCalls } from './calls'
export { trackGroup, trackKept } from './groups'
export { trackComponent, trackForeign, trackMutable, trackShallow, trackVolatile } from './in-place'
export { holdsLive } from './live'
export { contentsOf, trackRebuilt } from './rebuilt'
export { trackRefs, trackWrapper, trackWrites } from './released'
