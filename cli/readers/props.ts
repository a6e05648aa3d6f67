/** Where a value goes as a prop: on into the project's own component, whatever the prop is called. */
import type { NodePath } from '@babel/core'
import { isActionProp, isHandlerProp, isRenderProp } from '../../babel-plugin/known/react'
import type { Definition } from '../project/definitions'
import { type Trail, behind, isCaller } from './types'
import type { Walk } from './walk'

export function prop(
  walk: Walk,
  opening: NodePath,
  attribute: NodePath,
  name: string,
  trail: Trail,
): void {
  const { findings } = walk
  if (name === 'ref') return findings.use(attribute, trail, 'ref', 'passes % as a `ref`')
  const passes = `passes % as the prop \`${name}\``
  const components = walk.definitions.of(opening.get('name') as NodePath)
  // A higher-order component is not looked into.
  const isOwn = (one: Definition): one is Definition & { kind: 'function' } =>
    one.kind === 'function' && !one.isReturned
  const enter = (next: Trail): void => {
    for (const component of components.filter(isOwn)) walk.enter(component.path, behind(next, name))
  }

  if (trail.end === 'read') {
    const what = `passes a reader as the render prop \`${name}\``
    if (isRenderProp(name) && !components.every(isOwn))
      findings.breaksRules(attribute, trail, what, trail.reader)
    return enter(trail)
  }
  if (!walk.isFunction(trail)) {
    findings.escape(attribute, trail, passes, components.every(isOwn) ? null : undefined)
    return trail.reader && enter({ ...trail, through: 'prop' })
  }

  const isHandler =
    isHandlerProp(name) || (components.every(({ kind }) => kind === 'host') && isActionProp(name))
  if (isHandler && !trail.through) {
    const what = isCaller(trail) ? `calls it from \`${name}\`` : `passes it as \`${name}\``
    findings.use(attribute, trail, 'handler', what)
  }
  if (trail.end !== 'lister' && trail.through !== 'hook') {
    const { key, unresolved, reader } = trail
    walk.value(opening.parentPath!, { key, unresolved, reader, route: [], end: 'element' })
  }

  // Another package is trusted with a handler, and with nothing else.
  const through = trail.through || isHandler ? 'prop' : undefined
  if (
    !components.every(
      (one) => isOwn(one) || (isHandler && (one.kind === 'host' || one.kind === 'package')),
    )
  ) {
    const what = isHandler ? `${passes} of a component that is not followed` : passes
    findings.use(attribute, trail, through ? 'doubt' : 'escape', what)
  }
  enter({ ...trail, through })
}
