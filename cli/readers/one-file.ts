/** The plugin's analysis of a file that may have no comments. */
import type { BabelFile, NodePath } from '@babel/core'
import type * as t from '@babel/types'
import { Effects } from '../../babel-plugin/analyse/effects'
import { Names } from '../../babel-plugin/analyse/scope'
import { isInModule } from '../../babel-plugin/analyse/scope/variables'
import { Values } from '../../babel-plugin/analyse/solve/values'
import { Marks } from '../../babel-plugin/find/marks'
import { type Sources, fileOf } from '../project/sources'

const byFile = new WeakMap<BabelFile, Values>()

/** Of the file that `path` is in. */
export function valuesIn(sources: Sources, path: NodePath): Values {
  const file = sources.load(fileOf(path))
  if (!byFile.has(file))
    byFile.set(file, new Values(new Effects(new Names(file.path, new Marks(file, new Set()), {}))))
  return byFile.get(file)!
}

/** A variable of a render that the function closes over, other than a setter, a ref or one in `list`. */
export function changingCaptureOf(
  sources: Sources,
  fn: NodePath,
  list?: t.Node,
): string | undefined {
  const { names, effects, ofVariable } = valuesIn(sources, fn)
  names.variables.open(fn.getAncestry().findLast((path) => path.isFunction())!)
  const listed = list && effects.mentionsIn(list).variables
  return [...effects.mentionsIn(fn.node).variables.keys()].find((binding) => {
    if (isInModule(binding) || listed?.has(binding)) return false
    const { type, isSteady } = ofVariable(binding)
    return !isSteady || (type !== 'function' && type !== 'ref')
  })?.identifier.name
}
