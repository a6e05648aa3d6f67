import type * as t from '@babel/types'
import { keyOf } from '../../syntax'

/** One level of destructuring: a property, an element, a rest or a default. */
export interface Step {
  node: t.Node
  key?: string
}

/** The way from the top of a pattern down to each of its identifiers. */
export function stepsIn(pattern: t.Node): Map<t.Node, Step[]> {
  const found = new Map<t.Node, Step[]>()
  function visit(node: t.Node, steps: Step[]): void {
    if (node.type === 'AssignmentPattern') visit(node.left, [...steps, { node }])
    else if (node.type === 'RestElement') visit(node.argument, [...steps, { node }])
    else if (node.type === 'ArrayPattern') {
      node.elements.forEach((item, index) => {
        if (!item) return
        const place = item.type === 'AssignmentPattern' ? item.left : item
        visit(
          item,
          item.type === 'RestElement' ? steps : [...steps, { node: place, key: `${index}` }],
        )
      })
    } else if (node.type === 'ObjectPattern') {
      for (const item of node.properties) {
        if (item.type === 'RestElement') visit(item, steps)
        else visit(item.value, [...steps, { node: item, key: keyOf(item) }])
      }
    } else found.set(node, steps)
  }
  visit(pattern, [])
  return found
}
