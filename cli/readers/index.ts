/**
 * Finds the readers of contexts and hooks across a project. Trails wait at the files that they
 * reach, so that one parse serves all of them and one syntax tree is held at a time.
 */
import { readFileSync } from 'node:fs'
import type { NodePath } from '@babel/core'
import * as t from '@babel/types'
import { decode } from '../decode'
import { isSourceFile } from '../find-files'
import { forgetTrees, parse } from '../parse'
import type { Importer, Project } from '../project'
import { exportedComponents, isHandlerProp } from './components'
import { type Lookup, areFound } from './lookup'
import { entrancesOf } from './modules'
import { Tally } from './tally'
import {
  CALL,
  type Foreign,
  type Place,
  READ,
  type Readership,
  type Shared,
  type Trail,
  type Use,
  idOf,
} from './types'
import { Walk } from './walk'

type Arrival = { trail: Trail; name: string } & (
  | { at: 'declaration' }
  | { at: 'import'; importer: Importer }
  /** The props of the component that is exported under `name`. */
  | { at: 'props'; members: string[]; lookup: Lookup }
)

export function findReaders(
  project: Project,
  all: Shared[],
  onProgress: (done: number, total: number) => void,
): Map<Shared, Readership> {
  const tally = new Tally(all)
  const waiting = new Map<string, Arrival[]>()
  const crossed = new Set<string>()
  const lookups = new Map<string, Lookup>()
  const passes: { to: Lookup[]; trail: Trail; lost: Omit<Use, 'key'> }[] = []

  function send(file: string, arrival: Arrival): void {
    if (!waiting.get(file)?.push(arrival)) waiting.set(file, [arrival])
  }

  function sendToImporters(file: string, name: string, trail: Trail): void {
    const id = [file, name, idOf(trail)].join('\0')
    if (crossed.has(id)) return
    crossed.add(id)
    for (const { why, ...place } of project.blindSpotsOf(file)) {
      tally.use(trail, { ...place, kind: 'unseen', what: `${label(name, trail)} ${why}` })
    }
    for (const importer of project.importersOf(file, name)) {
      send(importer.file, { at: 'import', importer, name, trail })
    }
    if (trail.unresolved) return
    for (const importer of project.unresolvedImportersOf(name)) {
      const unresolved = unresolvedUse(importer, label(name, trail))
      send(importer.file, {
        at: 'import',
        importer: { ...importer, isUnresolved: false },
        name,
        trail: { ...trail, unresolved },
      })
    }
  }

  function sendToComponent(from: string, foreign: Foreign, trail: Trail): Lookup[] {
    const { specifier, name, members = [] } = foreign
    const files = project.resolve(specifier, from)
    // Another package is trusted with a handler, and with nothing else.
    if (files?.length === 0 && isHandlerProp(trail.route[0] ?? ''))
      return [{ needs: [], stars: [] }]
    return (files ?? []).map((file) => {
      const id = [file, name, members.join('.'), idOf(trail)].join('\0')
      const lookup = lookups.get(id) ?? { stars: [] }
      if (!lookups.has(id)) send(file, { at: 'props', name, members, trail, lookup })
      lookups.set(id, lookup)
      return lookup
    })
  }

  function follow(file: string, arrivals: Arrival[]): void {
    if (!isSourceFile(file)) throw new Error('It is not JavaScript or TypeScript.')
    const text = decode(readFileSync(file))
    if (!arrivals.some((arrival) => mayMatter(arrival, text))) return
    const program = parse(text, file).path
    const walk = new Walk(file, {
      use: tally.use,
      read: tally.read,
      exported: (name, trail) => sendToImporters(file, name, trail),
      passed(component, trail, lost) {
        const to = sendToComponent(file, component, trail)
        if (lost) passes.push({ to, trail, lost })
      },
    })

    for (const arrival of arrivals) {
      const { name, trail } = arrival
      if (arrival.at === 'declaration') startAtDeclaration(program, walk, trail)
      else if (arrival.at === 'import') startAtImport(program, walk, name, arrival.importer, trail)
      else startAtExport(program, walk, file, arrival)
    }
    walk.finish()
    forgetTrees()
  }

  function startAtExport(
    program: NodePath<t.Program>,
    walk: Walk,
    file: string,
    { name, members, trail, lookup }: Arrival & { at: 'props' },
  ): void {
    lookup.needs = exportedComponents(program, name, members)?.flatMap((component) => {
      if (component === 'lost') return [[]]
      if (component === 'host') return isHandlerProp(trail.route[0] ?? '') ? [] : [[]]
      if ('specifier' in component) return [sendToComponent(file, component, trail)]
      walk.enter(component, trail, trail.argument)
      return []
    })
    if (lookup.needs || name === 'default') return
    lookup.stars = program.node.body.flatMap((node) =>
      t.isExportAllDeclaration(node)
        ? sendToComponent(file, { specifier: node.source.value, name, members }, trail)
        : [],
    )
  }

  function startAtImport(
    program: NodePath<t.Program>,
    walk: Walk,
    name: string,
    { file, specifier, isUnresolved }: Importer,
    trail: Trail,
  ): void {
    for (const { as, path, route } of entrancesOf(program, { specifier, name })) {
      const entered = { ...trail, route: [...route, ...trail.route] }
      const line = path.node.loc?.start.line
      if (isUnresolved) {
        tally.use(trail, unresolvedUse({ file, line, specifier }, label(name, trail)))
      } else if (as === 'global') {
        const what = `${label(name, trail)} is declared as a global`
        tally.use(trail, { file, line, kind: 'unseen', what })
      } else if (as === 'binding') walk.bind(path, entered)
      else if (as === 'value') walk.value(path, entered)
      else sendToImporters(file, as.exported, entered)
    }
  }

  for (const shared of all) {
    const trail = { shared, route: [shared.kind === 'hook' ? CALL : READ], key: '' }
    send(shared.file, { at: 'declaration', name: shared.name, trail })
  }

  let done = 0
  for (const [file, arrivals] of waiting) {
    onProgress(done, done++ + waiting.size)
    waiting.delete(file)
    try {
      follow(file, arrivals)
    } catch (error) {
      const { loc } = error as { loc?: { line: number } }
      for (const { trail, name } of arrivals) {
        const what = `a file that may use ${label(name, trail)} cannot be parsed`
        tally.use(trail, { file, line: loc?.line, kind: 'unseen', what })
      }
    }
  }

  for (const { to, trail, lost } of passes) if (!areFound(to)) tally.use(trail, lost)
  return tally.results()
}

const label = (name: string, { shared }: Trail): string => (name === 'default' ? shared.name : name)

/** `export *` sends the search for a component to every file of a barrel. */
const mayMatter = ({ at, name }: Arrival, text: string): boolean =>
  at !== 'props' || text.includes(name) || /\bexport\s*\*/.test(text)

function unresolvedUse(
  { file, line, specifier }: Place & { specifier: string },
  name: string,
): Omit<Use, 'key'> {
  const what = `${name} may be imported from '${specifier}', which cannot be resolved`
  return { file, line, kind: 'unseen', what }
}

function startAtDeclaration(program: NodePath<t.Program>, walk: Walk, trail: Trail): void {
  const { start, kind } = trail.shared
  program.traverse({
    enter(path) {
      if (path.node.start! > start || path.node.end! <= start) return path.skip()
      if (path.node.start !== start) return
      if (kind === 'hook' && t.isFunction(path.node)) {
        walk.function(path as NodePath<t.Function>, trail)
      } else if (kind === 'context' && path.isVariableDeclarator()) walk.bind(path.get('id'), trail)
      else if (path.isModuleSpecifier()) {
        walk.bind(path.get('local') as NodePath, trail)
        walk.escape(path, trail, 'imports % from where its other readers cannot be found')
      }
    },
  })
}
