/** What a variable holds, for the elements of a component. They also stand in callbacks and helpers. */
import type { Binding } from '@babel/traverse'
import type * as t from '@babel/types'
import { isCall, isMember, unwrap } from '../../syntax'
import type { Effects } from '../effects'
import { type Elements, usesOf } from '../effects/elements'
import { type Value, at, computed } from './value'
import { Values } from './values'

export class RenderValues extends Values {
  constructor(
    effects: Effects,
    private elements: Elements,
  ) {
    super(effects)
  }

  /** An element is new if anything in it has changed, so what holds one need not look inside. */
  protected override knownAs(node: t.Node): Value | undefined {
    return this.elements.byNode.has(node) ? computed([], at('an element', node)) : undefined
  }

  protected override completed(value: Value, binding: Binding): Value {
    // A kept element holds an old closure, and that would call the old function of this name.
    if (value.mark === 'method') return { ...value, type: 'given' }
    const given = binding.kind === 'param' ? argumentsFor(binding) : []
    return given.length > 0 ? { ...value, from: [...(value.from ?? []), ...given] } : value
  }
}

/** What a parameter may hold a part of: `items` in `items.map((item) => …)`, or a call's argument. */
function argumentsFor({ scope, path }: Binding): t.Node[] {
  return usesOf(scope.path).flatMap(({ node, parent, key }) => {
    if (!isCall(parent)) return []
    if (key === 'callee') return parent.arguments[path.key as number] ?? []
    const callee = unwrap(parent.callee)
    const others = parent.arguments.filter((argument) => argument !== node)
    return isMember(callee) ? [callee.object, ...others] : []
  })
}
