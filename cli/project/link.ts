/** Joins a context's declaration with its imports: its provider and its hook may be in other files. */
import type * as t from '@babel/types'
import type { Importer } from '.'
import { orElse } from '../or-else'
import { append } from './append'
import type { Definitions } from './definitions'
import { entrancesOf } from './modules'
import { type Scope, type Site, type SurveyedFile, sitesIn, surveyFile } from './survey'

/** The sites of one hook or context. The first is its declaration, if that is in the project. */
export type Sites = [Site, ...Site[]]

const idOf = ({ file, name }: Pick<Site, 'file' | 'name'>): string => `${file}\0${name}`

const passingOver = (work: () => void): void => orElse(work, undefined)

/**
 * Surveys every file of the project that declares or imports a context, into `files`. One that
 * fails is passed over here, and named once readers are followed into it.
 */
export function link(
  { project, sources }: Definitions,
  files: Map<string, SurveyedFile>,
  scope: Scope,
  onProgress: (done: number, total: number) => void,
): Sites[] {
  const waiting = new Map<string, { importer: Importer; name: string; origin: string }[]>()
  const unresolved = new Map<string, Importer>()
  const sent = new Set<string>()
  /** By file and local name, the id of the declaration. */
  const origins = new Map<string, Map<string, string>>()

  function send(file: string, name: string, origin: string): void {
    if (sent.has(idOf({ file, name }) + origin)) return
    sent.add(idOf({ file, name }) + origin)
    for (const importer of project.importersOf(file, name)) {
      append(waiting, importer.file, { importer, name, origin })
    }
  }

  function sendExports({ file, sites }: SurveyedFile): void {
    for (const site of sites) {
      const origin = site.isImport ? origins.get(file)?.get(site.name) : idOf(site)
      if (origin) for (const name of site.exportedAs ?? []) send(file, name, origin)
    }
  }

  for (const file of project.withContexts) {
    passingOver(() => {
      const surveyed =
        (scope.withUntagged && files.get(file)) ||
        surveyFile(file, { ...scope, withUntagged: true }, sources)
      if (!surveyed) return
      files.set(file, surveyed)
      sendExports(surveyed)
    })
  }

  let done = 0
  for (const [file, arrivals] of waiting) {
    onProgress(done, done++ + waiting.size)
    waiting.delete(file)
    passingOver(() => {
      const parsed = sources.load(file)
      const locals = origins.get(file) ?? new Map<string, string>()
      for (const { importer, name, origin } of arrivals) {
        for (const { as, path, route } of entrancesOf(parsed.path, { ...importer, name })) {
          if (route.length > 0) continue
          if (importer.isUnresolved) unresolved.set(origin, unresolved.get(origin) ?? importer)
          else if (typeof as === 'object') send(file, as.exported, origin)
          else if (as === 'binding') locals.set((path.node as t.Identifier).name, origin)
        }
      }
      if (locals.size === 0) return
      origins.set(file, locals)
      const sites = sitesIn(parsed, file, {
        ...scope,
        withUntagged: true,
        imported: [...locals.keys()],
      })
      files.set(file, { file, sites })
      sendExports(files.get(file)!)
    })
  }

  const all = [...files.keys()].sort().flatMap((file) => files.get(file)!.sites)
  const declared = all.filter((site) => !site.isImport).map((site): Sites => [site])
  // A context inside a function may have the name of one at module level.
  const byId = new Map(
    declared.filter(([site]) => site.exportedAs).map((sites) => [idOf(sites[0]), sites]),
  )
  for (const [id, importer] of unresolved) byId.get(id)![0].unresolved = importer
  for (const site of all.filter((site) => site.isImport)) {
    const sites = byId.get(origins.get(site.file)?.get(site.name) ?? '')
    if (sites) sites.push(site)
    else declared.push([site])
  }
  return declared
}
