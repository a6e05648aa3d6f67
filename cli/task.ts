/** What every command starts with: the files that the paths name, their analysis, their readers. */
import { relative, resolve, sep } from 'node:path'
import type { FileAnalysis } from '../babel-plugin/analyse-file'
import { mayHaveComments } from '../babel-plugin/source-file'
import type { InPlaceHooks } from './arguments'
import { Disk } from './project/disk'
import { CliError } from './errors'
import { findFiles } from './project/find-files'
import { type Problem, formatProblem, toProblem } from './output/format-problem'
import { type Sites, link } from './project/link'
import { type Project, loadProject } from './project'
import { ancestorsOf, isInside, isSourceFile } from './project/paths'
import { type Tree, listTree } from './project/tree'
import { findReaders } from './readers'
import { isUnchanging } from './readers/origins'
import { pathOf } from './syntax/path'
import type { Readership } from './readers/types'
import { Renders } from './renders'
import { Definitions } from './project/definitions'
import { type Place, Sources } from './project/sources'
import { type Scope, type Site, type SurveyedFile, analyseOnce, surveyFile } from './project/survey'
import type { Style } from './output/terminal'

export interface Host {
  cwd: string
  style: Style
  out(text: string): void
  err(text: string): void
  progress?(stage: string, done: number, total: number): void
}

export class Task {
  readonly problems: Problem[] = []
  /** By real path, the files that the paths name, as the user spelt them. */
  readonly named = new Map<string, string>()
  /** By real path. */
  readonly files = new Map<string, SurveyedFile>()
  readonly disk = new Disk()
  readonly sources = new Sources(this.disk)
  private given: string[] = []
  private listed?: Tree
  private loaded?: Project
  private rendered?: Renders

  constructor(readonly host: Host) {}

  /** Prints an error. The command goes on, and ends with exit code 1. */
  complain = (path: string, error: unknown): void => {
    const problem = toProblem(path, resolve(this.host.cwd, path), error)
    this.problems.push(problem)
    this.host.err(formatProblem(problem))
  }

  /** Every hook and context that has a site in the named files, or `withOthers` a tag anywhere. */
  survey(paths: string[], scope: Scope, withOthers = false): Sites[] {
    const { cwd, progress } = this.host
    for (const [file, path] of findFiles(paths, cwd, this.disk, this.complain))
      this.named.set(file, path)
    this.given = paths.map((path) => resolve(cwd, path))
    if (scope.withUntagged) {
      for (const file of this.named.keys()) if (this.isGenerated(file)) this.named.delete(file)
    }

    for (const [index, [file, path]] of [...this.named].entries()) {
      progress?.('Analysing', index, this.named.size)
      try {
        const surveyed = surveyFile(file, scope, this.sources, resolve(cwd, path))
        if (surveyed) this.files.set(surveyed.file, surveyed)
      } catch (error) {
        this.complain(path, error)
      }
    }

    // Beside source files, others are passed over: a shell's `*` or a list of staged files has both.
    if (this.problems.length === 0 && ![...this.named.values()].some(isSourceFile)) {
      const error = new CliError('NO_FILE', 'This is not a JavaScript or TypeScript file.')
      for (const path of this.named.values()) this.complain(path, error)
    }
    if (withOthers) this.surveyOthers(scope)

    const sites = [...this.files.values()].flatMap(({ sites }) => sites)
    if (!scope.withUntagged && !sites.some((site) => site.isImport || site.exportedAs?.length)) {
      return sites.map((site) => [site])
    }
    const isWanted = ({ file, isTagged }: Site) =>
      this.named.has(file) ? isTagged || scope.withUntagged : isTagged && withOthers
    return link(this.renders.definitions, this.files, scope, (...at) =>
      progress?.('Linking', ...at),
    ).filter((sites) => sites.some(isWanted))
  }

  private surveyOthers(scope: Scope): void {
    for (const file of this.project.withTags.filter((file) => !this.named.has(file))) {
      try {
        const surveyed = surveyFile(file, scope, this.sources)
        if (surveyed) this.files.set(file, surveyed)
      } catch {
        // Its errors are reported when the paths name it.
      }
    }
  }

  /** The named files that have a tag, with those sites alone. */
  get tagged(): SurveyedFile[] {
    return [...this.named.keys()].flatMap((file) => {
      const surveyed = this.files.get(file)
      const sites = surveyed?.sites.filter(({ isTagged }) => isTagged) ?? []
      return sites.length > 0 ? { ...surveyed!, sites } : []
    })
  }

  /** Every file that has a comment of ours and could be analysed, with its analysis. */
  commented(inPlaceHooks: InPlaceHooks): (SurveyedFile & FileAnalysis)[] {
    return [...this.files.values()].flatMap((surveyed) => {
      if (!mayHaveComments(this.disk.textOf(surveyed.file))) return []
      try {
        return { ...surveyed, ...analyseOnce(this.sources.load(surveyed.file), inPlaceHooks) }
      } catch (error) {
        if (this.named.has(surveyed.file)) this.complain(this.pathOf(surveyed.file), error)
        return []
      }
    })
  }

  /** Looks in the whole project, whatever the paths were. Each site gets its context's readers. */
  findReaders(all: Sites[], isTracked: (site: Site) => boolean): Map<Site, Readership> {
    return new Map(
      all.flatMap((sites, index) => {
        this.host.progress?.('Following readers', index, all.length)
        const { kind, name, path } = sites[0]
        const functions = [...new Set(sites.flatMap(({ markable }) => [...markable.keys()]))]
        const trackedIn = new Set(sites.filter(isTracked).map((site) => site.file))
        const found = findReaders(this.renders.definitions, {
          kind,
          name,
          path,
          functions,
          trackedIn,
        })
        const readership = this.withProviders(found, sites)
        return sites.map((site) => [site, readership])
      }),
    )
  }

  /** Adds what the providers do, and drops the late calls of a function that is always alike. */
  private withProviders({ uses, ...rest }: Readership, sites: Sites): Readership {
    const all = [...uses, ...sites.flatMap((site) => site.uses)]
    const late = new Set(all.filter(({ kind }) => kind === 'late').map(({ key }) => key))
    const alike = [...late].filter((key) => {
      const providers = sites.filter(({ provides }) => provides !== false)
      return providers.every(({ markable }) => {
        const [node, second] = markable.get(key)?.nodes ?? []
        return node && !second && isUnchanging(pathOf(node), this.renders.definitions)
      })
    })
    return { ...rest, uses: all.filter(({ kind, key }) => kind !== 'late' || !alike.includes(key)) }
  }

  get renders(): Renders {
    return (this.rendered ??= new Renders(new Definitions(this.project, this.sources)))
  }

  private get tree(): Tree {
    return (this.listed ??= listTree([...this.named.keys()], this.host.cwd, this.disk))
  }

  /** It is build output or ignored by git, and no path leads into that. */
  private isGenerated(file: string): boolean {
    const folder = ancestorsOf(file).find((above) => this.tree.leftOut.has(above))
    return !!folder && !this.given.some((path) => isInside(path, folder))
  }

  private get project(): Project {
    return (this.loaded ??= loadProject(
      this.tree,
      [...this.named.keys()].filter((file) => !this.isGenerated(file)),
      this.disk,
      (...at) => this.host.progress?.('Reading imports', ...at),
    ))
  }

  /** As the user spelt it, or else relative to the current folder. With forward slashes. */
  pathOf = (file: string): string =>
    this.named.get(file) ?? relative(this.host.cwd, file).replaceAll(sep, '/')

  /** `src/cart.tsx:12` */
  placeOf = ({ file, line }: Place): string => this.pathOf(file) + (line ? `:${line}` : '')
}
