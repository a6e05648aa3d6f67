/**
 * Whether one piece of syntax reads something that React does not know of.
 *
 *     ref.current      Date.now()      new Date()      Math.random()      localStorage
 *
 * The plugin asks this of a provider's functions (mentions.ts), and the commands of each reader's
 * render and of all that it calls.
 */
import * as t from '@babel/types'
import { givesNow } from '../../known/libraries'
import { type Call, isMember, keyOf, unwrap } from '../../syntax'
import { dottedName } from '../scope/built-ins'

/** The clock, or a random number. */
export function isUnrepeatable({ callee, arguments: args }: Call | t.NewExpression): boolean {
  const name = dottedName(unwrap(callee))
  return name === 'Math.random' || (args.length === 0 && givesNow(name))
}

/** The object of `ref.current`, or the pattern of `{ current }`. */
export function holderOfCurrent(node: t.Node): t.Node | undefined {
  if (isMember(node)) return keyOf(node) === 'current' ? node.object : undefined
  const isCurrent = (item: t.Node): boolean => t.isObjectProperty(item) && keyOf(item) === 'current'
  return node.type === 'ObjectPattern' && node.properties.some(isCurrent) ? node : undefined
}
