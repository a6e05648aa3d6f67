/** What `check` asks of a tagged component. */
import * as t from '@babel/types'
import type { AnalysedComponent } from '../../babel-plugin/analyse-file'
import { CliError } from '../errors'
import { fileOf, placeOf } from '../project/sources'
import { usesOfProp } from '../readers'
import { type Need, outsideReadsBelow } from '../readers/needs'
import type { Renders } from '../renders'
import { pathOf } from '../syntax/path'
import type { Task } from '../task'

export const needsOfComponent = ({ path }: AnalysedComponent, renders: Renders): Need[] =>
  outsideReadsBelow(renders.childrenOf(path), renders)

/** Complains of each `@method` prop that the component which gets it uses other than in a handler. */
export function checkProps({ name, path, elements }: AnalysedComponent, task: Task): void {
  for (const prop of elements.flatMap(({ props }) => props)) {
    if (!prop.isMarked || prop.kind !== 'method' || !t.isJSXAttribute(prop.node)) continue
    for (const use of usesOfProp(task.renders.definitions, pathOf(prop.node), prop.name)) {
      if (!/^(render|effect|dependency|ref)$/.test(use.kind)) continue
      if (![use.file, fileOf(path)].some((file) => task.named.has(file))) continue
      const fault = `\`${prop.name}\` from ${name} is a @method, and ${use.what}.`
      const fix = `Remove the mark (${task.placeOf(placeOf(path, prop.node))}), or use it in handlers only.`
      const loc = { line: use.line!, column: use.column }
      task.complain(task.pathOf(use.file), new CliError('METHOD_MISUSED', `${fault} ${fix}`, loc))
    }
  }
}
