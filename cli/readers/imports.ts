/** Where a value goes from the file that exports it. */
import type { NodePath } from '@babel/core'
import type { Importer } from '../project'
import { entrancesOf } from '../project/modules'
import { type Place, fileOf } from '../project/sources'
import type { Trail, Use } from './types'
import type { Walk } from './walk'

export function exported(walk: Walk, from: NodePath, name: string, trail: Trail): void {
  const { project } = walk.definitions
  const file = fileOf(from)
  const label = name === 'default' ? walk.shared.name : name
  for (const { why, ...place } of project.blindSpotsOf(file)) {
    walk.findings.add(trail, { ...place, kind: 'unseen', what: `${label} ${why}` })
  }
  for (const importer of project.importersOf(file, name))
    imported(walk, importer, name, label, trail)
  for (const importer of trail.unresolved ? [] : project.unresolvedImportersOf(name)) {
    const unresolved = unresolvedUse(importer, label)
    imported(walk, { ...importer, isUnresolved: false }, name, label, { ...trail, unresolved })
  }
}

function imported(
  walk: Walk,
  { file, specifier, isUnresolved }: Importer,
  name: string,
  label: string,
  trail: Trail,
): void {
  const { findings, definitions } = walk
  let program
  try {
    program = definitions.sources.load(file).path
  } catch (error) {
    const { loc } = error as { loc?: { line: number } }
    const what = `a file that may use ${label} cannot be parsed`
    return findings.add(trail, { file, line: loc?.line, kind: 'unseen', what })
  }

  for (const { as, path, route } of entrancesOf(program, { specifier, name })) {
    const entered = { ...trail, route: [...route, ...trail.route] }
    const line = path.node.loc?.start.line
    if (isUnresolved) findings.add(trail, unresolvedUse({ file, line, specifier }, label))
    else if (as === 'global')
      findings.add(trail, { file, line, kind: 'unseen', what: `${label} is declared as a global` })
    else if (as === 'binding') walk.bind(path, entered)
    else if (as === 'value') walk.value(path, entered)
    else walk.exported(path, as.exported, entered)
  }
}

function unresolvedUse(
  { file, line, specifier }: Place & { specifier: string },
  name: string,
): Omit<Use, 'key'> {
  const what = `${name} may be imported from '${specifier}', which cannot be resolved`
  return { file, line, kind: 'unseen', what }
}
