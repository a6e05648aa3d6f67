/** Finds the readers of contexts and hooks across a project. walk.ts says how. */
import type { NodePath } from '@babel/core'
import type { Definitions } from '../project/definitions'
import { fileOf } from '../project/sources'
import { followCallers } from './calls'
import { follow } from './follow'
import { exported } from './imports'
import { prop } from './props'
import {
  CALL,
  type FunctionPath,
  READ,
  READING,
  type Readership,
  type Shared,
  type Use,
} from './types'
import { Walk } from './walk'

const startWalk = (definitions: Definitions, shared: Shared): Walk =>
  new Walk(definitions, shared, { follow, exported })

export function findReaders(definitions: Definitions, shared: Shared): Readership {
  const walk = startWalk(definitions, shared)
  const { path } = shared
  const trail = { route: [path.isFunction() ? CALL : READ], key: '' }
  if (path.isFunction()) {
    walk.function(path, trail)
    walk.function(path, { ...READING, reader: path })
  } else if (path.isVariableDeclarator()) walk.bind(path.get('id'), trail)
  else {
    walk.bind(path.get('local') as NodePath, trail)
    walk.findings.escape(path, trail, 'imports % from where its other readers cannot be found')
  }
  return walk.finish()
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
  const walk = startWalk(definitions, standIn(component))
  followCallers(walk, component, READING)
  return walk.finish().uses.length === 0
}

/** What becomes of the function that a JSX attribute passes. */
export function usesOfProp(definitions: Definitions, attribute: NodePath, name: string): Use[] {
  const walk = startWalk(definitions, standIn(attribute, [name]))
  prop(walk, attribute.parentPath!, attribute, name, { route: [], key: name })
  return walk.finish().uses
}
