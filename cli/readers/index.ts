/** Finds the readers of contexts and hooks across a project. walk.ts says how. */
import type { NodePath } from '@babel/core'
import type { Definitions } from '../project/definitions'
import { fileOf } from '../project/sources'
import { followCallers } from './calls'
import { follow } from './follow'
import { exported } from './imports'
import { prop } from './props'
import { CALL, type FunctionPath, READ, type Readership, type Shared, type Use } from './types'
import { Walk } from './walk'

const startWalk = (definitions: Definitions): Walk => new Walk(definitions, { follow, exported })

export function findReaders(definitions: Definitions, shared: Shared): Readership {
  const walk = startWalk(definitions)
  const { path } = shared
  const trail = { shared, route: [path.isFunction() ? CALL : READ], key: '' }
  if (path.isFunction()) {
    walk.function(path, trail)
    walk.function(path, { ...trail, end: 'read', reader: path })
  } else if (path.isVariableDeclarator()) walk.bind(path.get('id'), trail)
  else {
    walk.bind(path.get('local') as NodePath, trail)
    walk.findings.escape(path, trail, 'imports % from where its other readers cannot be found')
  }
  walk.finish()
  return walk.findings.sorted(shared)
}

const standIn = (path: NodePath, functions: string[] = []): Shared => ({
  kind: 'context',
  name: 'it',
  path,
  functions,
  trackedIn: new Set([fileOf(path)]),
})

/** Whether a component is always called by the rules of hooks, so that it may gain one. */
export function keepsRulesOfHooks(definitions: Definitions, component: FunctionPath): boolean {
  const walk = startWalk(definitions)
  const shared = standIn(component)
  followCallers(walk, component, { shared, route: [CALL], key: '', end: 'read' })
  walk.finish()
  return walk.findings.of(shared).uses.length === 0
}

/** What becomes of the function that a JSX attribute passes. */
export function usesOfProp(definitions: Definitions, attribute: NodePath, name: string): Use[] {
  const walk = startWalk(definitions)
  const shared = standIn(attribute, [name])
  prop(walk, attribute.parentPath!, attribute, name, { shared, route: [], key: name })
  walk.finish()
  return walk.findings.of(shared).uses
}
