/**
 * Tells what a call calls, whatever name the file gives it.
 *
 *     import { useEffect as after } from 'react'      after(…)      useEffect, from React
 */
import type { NodePath } from '@babel/core'
import { type Call, calleeName, isMember, unwrap } from '../syntax'
import { type Import, importOf } from './imports'

export interface Callee {
  /** As its module exports it, or the method's name. */
  name: string
  isMethod: boolean
  isGlobal: boolean
  fromReact: boolean
  imported?: Import
}

export function calleeOf({ node, scope }: Pick<NodePath<Call>, 'node' | 'scope'>): Callee {
  const callee = unwrap(node.callee)
  const root = isMember(callee) ? unwrap(callee.object) : callee
  const imported = importOf(callee, scope)
  return {
    name: imported && imported.name !== 'default' ? imported.name : (calleeName(node) ?? ''),
    isMethod: isMember(callee),
    isGlobal: root.type === 'Identifier' && !scope.getBinding(root.name),
    fromReact: imported?.module === 'react',
    imported,
  }
}
