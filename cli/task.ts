/** What every command starts with: the files that the paths name, their analysis, their readers. */
import { relative, resolve, sep } from 'node:path'
import { findFiles } from './find-files'
import { type Problem, formatProblem, toProblem } from './format-problem'
import { loadProject } from './project'
import { findReaders } from './readers'
import type { Place, Readership, Shared } from './readers/types'
import { type Scope, type SurveyedFile, surveyFile } from './survey'
import type { Style } from './terminal'

export interface Host {
  cwd: string
  style: Style
  out(text: string): void
  err(text: string): void
  progress?(stage: string, done: number, total: number): void
}

export class Task {
  readonly problems: Problem[] = []
  searched = 0

  constructor(readonly host: Host) {}

  /** Prints an error. The command goes on, and ends with exit code 1. */
  complain = (path: string, error: unknown): void => {
    const problem = toProblem(path, resolve(this.host.cwd, path), error)
    this.problems.push(problem)
    this.host.err(formatProblem(problem))
  }

  survey(paths: string[], scope: Scope): SurveyedFile[] {
    const files = findFiles(paths, this.host.cwd, this.complain)
    this.searched = files.length
    return files.flatMap((path, index) => {
      this.host.progress?.('Analysing', index, files.length)
      try {
        return surveyFile(path, resolve(this.host.cwd, path), scope) ?? []
      } catch (error) {
        this.complain(path, error)
        return []
      }
    })
  }

  /** Looks in the whole project, whatever the paths were. */
  findReaders(all: Shared[]): Map<Shared, Readership> {
    if (all.length === 0) return new Map()
    const { cwd, progress } = this.host
    const files = all.map(({ file }) => file)
    const project = loadProject(files, cwd, (...at) => progress?.('Reading imports', ...at))
    return findReaders(project, all, (...at) => progress?.('Following readers', ...at))
  }

  /** Relative to the current folder, with forward slashes. */
  pathOf = (file: string): string => relative(this.host.cwd, file).replaceAll(sep, '/')

  /** `src/cart.tsx:12` */
  placeOf = ({ file, line }: Place): string => this.pathOf(file) + (line ? `:${line}` : '')
}
