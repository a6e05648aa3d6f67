/**
 * Matches the calls in one function with the functions of the objects that it names. The way from an
 * object to a call is not followed, so they are matched by name.
 *
 *     const NAV = [{ isShown: () => !!localStorage.token }]
 *     NAV.filter((item) => item.isShown())
 */
import type { NodePath } from '@babel/core'
import * as t from '@babel/types'
import { stepPastChoices } from '../../babel-plugin/analyse/effects/steps'
import { summarise } from '../../babel-plugin/analyse/effects/summary'
import { keyOf } from '../../babel-plugin/syntax'
import { append } from '../project/append'
import type { Definitions } from '../project/definitions'
import type { FunctionPath } from '../readers/types'
import { pathOf } from '../syntax/path'

/** The name under which a literal or a class holds this function or variable. */
function heldAs(value: NodePath): string | undefined {
  const holder = value.isMethod() ? value.node : value.key === 'value' ? value.parent : undefined
  if (t.isClassMethod(holder) || t.isClassProperty(holder) || t.isObjectMethod(holder))
    return keyOf(holder as t.ObjectMember)
  const { kind, to, key } = stepPastChoices(value)
  return kind === 'hold' && to.isObjectExpression() ? key : undefined
}

const known = new WeakMap<NodePath, Map<string, NodePath[]>>()

function membersOf(object: NodePath): Map<string, NodePath[]> {
  if (known.has(object)) return known.get(object)!
  const members = known.set(object, new Map()).get(object)!
  for (const { kind, node } of summarise(object.node)) {
    const key = (kind === 'inner' || kind === 'name') && heldAs(pathOf(node))
    if (key) append(members, key, pathOf(node))
  }
  return members
}

export class Members {
  #objects = new Set<NodePath>()
  #calls = new Map<string, NodePath[]>()
  #reads = new Map<string, NodePath[]>()

  /** A literal or a class. */
  addObject(object: NodePath): void {
    this.#objects.add(object)
  }

  /** A function that the code writes, which counts if it is a member of a literal. */
  addFunction(fn: NodePath): void {
    if (heldAs(fn))
      this.addObject(fn.findParent((above) => above.isObjectExpression() || above.isClass())!)
  }

  addCall(name: string, place: NodePath): void {
    append(this.#calls, name, place)
  }

  /** It runs a getter of that name. */
  addRead(name: string, place: NodePath): void {
    append(this.#reads, name, place)
  }

  *called(definitions: Definitions): Generator<[fn: FunctionPath, place: NodePath]> {
    for (const object of this.#objects) {
      for (const [key, values] of membersOf(object)) {
        for (const value of values) {
          const uses = value.isMethod({ kind: 'get' }) ? this.#reads : this.#calls
          for (const place of uses.get(key) ?? [])
            for (const one of definitions.of(value))
              if (one.kind === 'function') yield [one.path, place]
        }
      }
    }
  }
}
