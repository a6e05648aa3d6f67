import type * as t from '@babel/types'
import { keyOf } from '../syntax'
import { remember } from './remember'

/** One level of destructuring: a property, an element, a rest or a default. */
export interface Step {
  node: t.Node
  key?: string
}

export class Patterns {
  private known = new Map<t.Node, Map<t.Node, Step[]>>()

  /** The way from the top of a pattern down to one of its variables. */
  stepsTo(pattern: t.Node, identifier: t.Node): Step[] {
    return remember(this.known, pattern, () => stepsIn(pattern)).get(identifier) ?? []
  }
}

function stepsIn(pattern: t.Node): Map<t.Node, Step[]> {
  const found = new Map<t.Node, Step[]>()
  function visit(node: t.Node, steps: Step[]): void {
    if (node.type === 'AssignmentPattern') visit(node.left, [...steps, { node }])
    else if (node.type === 'RestElement') visit(node.argument, steps)
    else if (node.type === 'ArrayPattern') {
      node.elements.forEach((element, index) => {
        const key = element?.type === 'RestElement' ? undefined : String(index)
        // A default is a step of its own, which follows.
        const step = element?.type === 'AssignmentPattern' ? element.left : element
        if (element) visit(element, [...steps, { node: step!, key }])
      })
    } else if (node.type === 'ObjectPattern') {
      for (const property of node.properties) {
        if (property.type === 'RestElement') visit(property, [...steps, { node: property }])
        else visit(property.value, [...steps, { node: property, key: keyOf(property) }])
      }
    } else found.set(node, steps)
  }
  visit(pattern, [])
  return found
}
