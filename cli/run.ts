/** The whole command: read the arguments, find the files, explain each, print. */
import { resolve } from 'node:path'
import { version } from '../package.json'
import { type Explain, HELP, UsageError, readArguments } from './arguments'
import { type ExplainedFile, explainFile } from './explain-file'
import { findFiles } from './find-files'
import { formatJson } from './format-json'
import { formatProblem } from './format-problem'
import { formatFile, formatSummary } from './format-text'
import { type Style, printable } from './terminal'

export interface Host {
  cwd: string
  style: Style
  out(text: string): void
  err(text: string): void
}

const EXIT = { done: 0, problems: 1, usage: 2 }

/** Runs `bridged`, and returns its exit code. */
export function run(args: string[], host: Host): number {
  try {
    const command = readArguments(args)
    if (command.name === 'explain') return explain(command, host)
    host.out(command.name === 'help' ? HELP : `${version}\n`)
    return EXIT.done
  } catch (error) {
    if (!(error instanceof UsageError)) throw error
    host.err(`bridged: ${printable(error.message)} See \`bridged --help\`.\n`)
    return EXIT.usage
  }
}

function explain(command: Explain, { cwd, style, out, err }: Host): number {
  let problems = 0
  function complain(path: string, error: unknown): void {
    problems++
    err(formatProblem(path, resolve(cwd, path), error))
  }

  const files = findFiles(command.paths, cwd, complain)
  const explained: ExplainedFile[] = []
  for (const file of files) {
    try {
      const result = explainFile(file, cwd, command)
      if (!result) continue
      explained.push(result)
      if (!command.json) out(formatFile(result, style))
    } catch (error) {
      complain(file, error)
    }
  }

  if (command.json) out(formatJson(explained))
  else if (explained.length > 0 || problems === 0) {
    out(formatSummary(explained, files.length, problems, style))
  }
  return problems > 0 ? EXIT.problems : EXIT.done
}
