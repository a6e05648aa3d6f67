/** The rules that compiled code imports. Both entries export all of them. */
export { trackGroup, trackRefs, trackVolatile, trackWrapper } from './rules'
